/* Tells from the header which of a table's other columns are ids or labels. */
#ifndef LACAS_IMPORT_TABLE_CSV_ROLES_H
#define LACAS_IMPORT_TABLE_CSV_ROLES_H

#include "program/import/table/csv_detector.h"

/* In order of preference. */
#define ID_NAMES "id index idx pointid nodeid node fid objectid no"
#define LABEL_NAMES "name label"

/* Fills in `kept`, for a layout whose `columns` are known. */
bool csv_find_roles(const detector *self, failure *why);

/* Whether a title is one such as site_id or code. */
bool csv_is_id_like(const char *title);

#endif
