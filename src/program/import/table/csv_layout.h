/* Works out a table's delimiter, its header, and which columns hold the wanted values. */
#ifndef LACAS_IMPORT_TABLE_CSV_LAYOUT_H
#define LACAS_IMPORT_TABLE_CSV_LAYOUT_H

#include "program/import/table/csv_detector.h"

/* `columns` is the value of the schema's flag, or NULL. */
bool csv_find_layout(const csv_source *source, const csv_schema *schema, const char *columns,
                     header_choice header, csv_layout *layout, failure *why);

#endif
