/* Results files grouped for comparison: by their input, and within it by method. */
#ifndef LACAS_REPORT_COMPARISON_H
#define LACAS_REPORT_COMPARISON_H

#include "program/report/spread.h"
#include "program/store/results/result_reader.h"
#include "program/support/failure.h"

/* A ratio is a cost divided by the best of its instance. */
typedef enum metric { METRIC_TIME, METRIC_COST, METRIC_RATIO, METRIC_CALLS, METRIC_COUNT } metric;

/* One run: a results file, or several shards of it. */
typedef struct method {
    attributes run;
    buffer label;
    buffer paths;                   /* const char *, borrowed */
    int64_t statuses[STATUS_COUNT]; /* instances without a row count as pending */
    uint8_t *states; /* by instance: its status plus one, or 0 if no file has the row */
    spread spreads[METRIC_COUNT]; /* over the compared instances */
    int64_t found, missed;        /* compared instances with a path, and tried in vain */
    bool is_sampler;
} method;

typedef struct comparison {
    buffer label;
    buffer methods;
    int64_t instances;
    double
        *best; /* by instance: the optimum, or else the lowest cost found. NULL for one method. */
    uint8_t *compared; /* by instance */
    int64_t compared_count;
    int64_t proved_count;       /* of those, with a proved optimum */
    int64_t sampled_only_count; /* left out: a sampler has a path, but the locations have none */
    bool problems_differ;       /* in the oracle or the longest step */
} comparison;

/* Zero-initialise it. */
typedef struct collection {
    buffer comparisons;
} collection;

/* Shows the rows of a method's files to `visit`. `parts` is as for result_reader_open. */
typedef void method_visitor(void *context, const result_row *row);
bool method_visit(const method *run, uint32_t parts, method_visitor *visit, void *context,
                  failure *why);

/* Whether a results file's attributes name an algorithm that samples its own points. */
bool run_is_sampler(const attributes *run);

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

static inline lacas_status method_status(const method *run, int64_t index) {
    return run->states[index] > 0 ? (lacas_status)(run->states[index] - 1) : LACAS_PENDING;
}

/* So many misses would leave no upper quartile, so its figures cover only what it solved. */
static inline bool method_is_weak(const method *run) {
    return run->missed > 0 && 4 * run->missed >= run->found + run->missed;
}

/* Samplers come last. This is where a rule parts them from the other methods. */
static inline bool is_first_sampler(const comparison *group, int64_t index) {
    return index > 0 && method_at(group, index)->is_sampler &&
           !method_at(group, index - 1)->is_sampler;
}

static inline bool is_measured(const comparison *group, metric kind) {
    return kind != METRIC_RATIO || (group->best != NULL && group->compared_count > 0);
}

static inline bool knows_every_optimum(const comparison *group) {
    return !group->problems_differ && group->proved_count == group->compared_count;
}

static inline double cost_ratio(const comparison *group, int64_t index, double cost) {
    return group->best[index] > 0 ? cost / group->best[index] : 1;
}

#endif
