/* Finds the columns of coordinates beyond the plane. */
#ifndef LACAS_IMPORT_TABLE_AXIS_COLUMNS_H
#define LACAS_IMPORT_TABLE_AXIS_COLUMNS_H

#include "program/import/table/column_list.h"
#include "program/store/hdf5/dataset_spec.h"

typedef enum space_basis {
    SPACE_FIXED, /* by the obstacles, or an earlier table */
    SPACE_GIVEN, /* by the flag */
    SPACE_OPEN,  /* the plane, unless this table shows more */
    SPACE_LIKELY /* the points have a z, which a table in the plane overrules */
} space_basis;

/* The dimensions that a table's coordinates are to have. */
typedef struct csv_space {
    int32_t dimensions;
    space_basis basis;
} csv_space;

/* Adds z, x4, x5 and so on to the x and y of one point or two, as far as all have them. */
void axis_columns_extend(const csv_record *head, bool takes_heights, column_list *columns);

/* Names that count from 0 or 1, such as q1 to q7. With the words for two ends, they are names such
 * as start_q1 and goal_q1. */
bool axis_columns_numbered(const csv_record *head, const char *const ends[2], csv_space space,
                           column_list *found);

#endif
