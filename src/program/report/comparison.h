/* Results files grouped for comparison: by their input, and within it by method. */
#ifndef LACAS_REPORT_COMPARISON_H
#define LACAS_REPORT_COMPARISON_H

#include "program/store/results/result_reader.h"
#include "program/support/failure.h"

typedef enum metric { METRIC_TIME, METRIC_COST, METRIC_CALLS, METRIC_COUNT } metric;

/* The 5th, 25th, 50th, 75th and 95th percentiles. NaN if there are no values. */
typedef struct spread {
    double least, low, median, high, most;
} spread;

/* One run: a results file, or several shards of it. */
typedef struct method {
    attributes run;
    buffer label;
    buffer paths;                   /* const char *, borrowed */
    int64_t statuses[STATUS_COUNT]; /* instances without a row count as pending */
    uint8_t *states;                /* by instance */
    spread spreads[METRIC_COUNT];   /* over the common instances */
} method;

typedef struct comparison {
    buffer label;
    buffer methods;
    int64_t instances;
    uint8_t *common; /* by instance: solved by every method that solved any */
    int64_t common_count;
} comparison;

/* Zero-initialise it. */
typedef struct collection {
    buffer comparisons;
} collection;

/* Shows the rows of a method's files to `visit`. `parts` is as for result_reader_open. */
typedef void method_visitor(void *context, const result_row *row);
bool method_visit(const method *run, uint32_t parts, method_visitor *visit, void *context,
                  failure *why);

/* Sorts the values. */
spread spread_of(double *values, int64_t count);

static inline int64_t collection_count(const collection *all) {
    return (int64_t)(all->comparisons.size / sizeof(comparison));
}

static inline comparison *collection_at(const collection *all, int64_t index) {
    return (comparison *)all->comparisons.data + index;
}

static inline int64_t method_count(const comparison *group) {
    return (int64_t)(group->methods.size / sizeof(method));
}

static inline method *method_at(const comparison *group, int64_t index) {
    return (method *)group->methods.data + index;
}

static inline int64_t method_solved(const method *run) {
    return run->statuses[LACAS_OPTIMAL] + run->statuses[LACAS_FEASIBLE];
}

static inline bool has_path(lacas_status status) {
    return status == LACAS_OPTIMAL || status == LACAS_FEASIBLE;
}

#endif
