/* What a header says about the coordinates: their units, and those that will not be read. */
#ifndef LACAS_IMPORT_TABLE_CSV_COORDINATES_H
#define LACAS_IMPORT_TABLE_CSV_COORDINATES_H

#include "program/import/table/csv_detector.h"

/* Fills in the layout from `heights` on, once its `columns` are known. */
void csv_describe_coordinates(const detector *self);

#endif
