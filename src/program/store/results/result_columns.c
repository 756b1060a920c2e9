#include "program/store/results/result_columns.h"

#include <math.h>

#define LENGTH "coordinate unit"
#define MEASURED(field, type, unit)                                                                \
    { {#field, type, 1, unit, NULL}, offsetof(result_row, result.field) }
#define CODED(field, names)                                                                        \
    { {#field, VALUE_BYTE, 1, NULL, names}, offsetof(result_row, result.field) }

/* Journals store rows in this order, so a change here needs a new journal version. */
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
};

const ragged_group ragged_groups[RAGGED_GROUPS] = {
    {"path_offsets",
     offsetof(result_row, result.path_length),
     2,
     {{{"paths", VALUE_INTEGER, .width = 1}, offsetof(result_row, result.path)},
      {{"path_points", VALUE_REAL, 2, LENGTH, NULL}, offsetof(result_row, result.path_points)}}},
    {"trace_offsets",
     offsetof(result_row, result.trace_length),
     3,
     {MEASURED(trace_time, VALUE_REAL, "s"), MEASURED(trace_cost, VALUE_REAL, LENGTH),
      MEASURED(trace_connect_calls, VALUE_INTEGER, "pairs")}},
};

_Static_assert(sizeof(lacas_status) == 4 && sizeof(lacas_reason) == 4,
               "codes are copied as int32_t");

void result_get(const result_row *row, const result_column *scalar, void *stored) {
    const char *field = (const char *)row + scalar->offset;
    if (scalar->spec.type == VALUE_BYTE) {
        int32_t code = 0;
        memcpy(&code, field, sizeof code);
        *(uint8_t *)stored = (uint8_t)code;
    } else {
        memcpy(stored, field, 8);
    }
}

void result_set(result_row *row, const result_column *scalar, const void *stored) {
    char *field = (char *)row + scalar->offset;
    if (scalar->spec.type == VALUE_BYTE) {
        const int32_t code = *(const uint8_t *)stored;
        memcpy(field, &code, sizeof code);
    } else {
        memcpy(field, stored, 8);
    }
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
                                   .first_connect_calls = -1}};
}
