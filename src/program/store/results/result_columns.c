#include "program/store/results/result_columns.h"

#include <math.h>

#define LENGTH "coordinate unit"
#define MEASURED(field, type, unit)                                                                \
    { {#field, type, 1, unit, NULL}, offsetof(result_row, result.field) }
#define CODED(field, names)                                                                        \
    { {#field, VALUE_BYTE, 1, NULL, names}, offsetof(result_row, result.field) }
#define TRACED(field, type, unit)                                                                  \
    { {#field, type, 1, unit, NULL}, offsetof(result_row, result.field), RESULT_TRACES }
#define END(field)                                                                                 \
    { {#field, VALUE_INTEGER, .width = 1}, offsetof(result_row, labels.field), RESULT_ENDS }

/* Bytes, since HDF5's own strings take a heap object each, and cannot be compressed. */
#define IDS(field, part)                                                                           \
    { {#field, VALUE_BYTE, .width = 1}, offsetof(result_row, labels.field.text), part }

/* The journals of release 0.1.0 have the solved columns in this order. */
const result_column scalar_columns[SCALAR_COLUMNS] = {
    {{"instance", VALUE_INTEGER, .width = 1}, offsetof(result_row, instance)},
    CODED(status, lacas_status_name),
    CODED(reason, lacas_reason_name),
    MEASURED(cost, VALUE_REAL, LENGTH),
    MEASURED(lower_bound, VALUE_REAL, LENGTH),
    MEASURED(time, VALUE_REAL, "s"),
    MEASURED(iterations, VALUE_INTEGER, "iterations"),
    MEASURED(connect_calls, VALUE_INTEGER, "pairs"),
    MEASURED(first_cost, VALUE_REAL, LENGTH),
    MEASURED(first_time, VALUE_REAL, "s"),
    MEASURED(first_iterations, VALUE_INTEGER, "iterations"),
    MEASURED(first_connect_calls, VALUE_INTEGER, "pairs"),
    {{"fingerprint", VALUE_INTEGER, .width = 1}, offsetof(result_row, fingerprint)},
    END(start),
    END(goal),
};

const ragged_group ragged_groups[RAGGED_GROUPS] = {
    {"path_offsets",
     offsetof(result_row, result.path_length),
     2,
     {{{"paths", VALUE_INTEGER, .width = 1}, offsetof(result_row, result.path), RESULT_LOCATIONS},
      {{"path_points", VALUE_REAL, 2, LENGTH, NULL},
       offsetof(result_row, result.path_points),
       RESULT_PATHS}}},
    {"trace_offsets",
     offsetof(result_row, result.trace_length),
     3,
     {TRACED(trace_time, VALUE_REAL, "s"), TRACED(trace_cost, VALUE_REAL, LENGTH),
      TRACED(trace_connect_calls, VALUE_INTEGER, "pairs")}},
    {"end_id_offsets",
     offsetof(result_row, labels.end_ids.size),
     1,
     {IDS(end_ids, RESULT_END_IDS)}},
    {"path_id_offsets",
     offsetof(result_row, labels.path_ids.size),
     1,
     {IDS(path_ids, RESULT_PATH_IDS)}},
};

_Static_assert(sizeof(lacas_status) == 4 && sizeof(lacas_reason) == 4,
               "codes are copied as int32_t");

uint32_t result_file_parts(const result_file_info *info) {
    return RESULT_PATHS | RESULT_TRACES | (info->has_names ? RESULT_NAMES : 0U) |
           (info->has_ends ? RESULT_ENDS : 0U) | (info->has_ids ? RESULT_IDS : 0U);
}

result_row result_row_empty(int64_t instance, lacas_status status, lacas_reason reason) {
    return (result_row){.instance = instance,
                        .result = {.status = status,
                                   .reason = reason,
                                   .cost = NAN,
                                   .lower_bound = NAN,
                                   .first_cost = NAN,
                                   .first_time = NAN,
                                   .first_iterations = -1,
                                   .first_connect_calls = -1},
                        .dimensions = PLANE,
                        .labels = {.start = -1, .goal = -1}};
}
