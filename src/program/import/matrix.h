/* Makes queries from every source to every target. */
#ifndef LACAS_IMPORT_MATRIX_H
#define LACAS_IMPORT_MATRIX_H

#include "program/import/csv_import.h"

/* The problem has its locations. */
bool matrix_add_queries(const csv_files *files, index_base base, const csv_tables *tables,
                        problem *made, failure *why);

#endif
