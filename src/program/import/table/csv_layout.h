/* Works out a table's delimiter, its header, and which columns hold the wanted values. */
#ifndef LACAS_IMPORT_TABLE_CSV_LAYOUT_H
#define LACAS_IMPORT_TABLE_CSV_LAYOUT_H

#include "program/import/table/csv_request.h"

bool csv_find_layout(const csv_source *source, const csv_request *request, csv_layout *layout,
                     failure *why);

#endif
