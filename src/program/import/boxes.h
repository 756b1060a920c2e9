/* Turns the rows of a table into boxes, and grows them. */
#ifndef LACAS_IMPORT_BOXES_H
#define LACAS_IMPORT_BOXES_H

#include "program/import/problem.h"
#include "program/import/table/csv_table.h"

/* Puts the low corner first where the header names just two corners. Elsewhere another order shows
 * that the columns are misread, and is refused. */
bool boxes_order_corners(csv_table *table, bool columns_given, problem *made, failure *why);

/* Moves every face outwards by at least `radius`. */
void boxes_grow(problem *made, double radius);

#endif
