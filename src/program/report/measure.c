/* Comparing on what every method solved would let the weakest choose the easy instances. So the
 * sample is what any method solved, and a missing path counts as the worst of values. */
#include "program/report/measure.h"

#include <math.h>
#include <stdlib.h>

typedef struct value_pass {
    const comparison *group;
    double *values[METRIC_COUNT];
    int64_t count;
} value_pass;

/* A sampler may find a way where the locations have none. That says nothing of the others. */
static void place_instance(comparison *group, int64_t index, bool only_samplers_solved) {
    bool through_locations = false;
    bool sampled = false;
    bool proved = false;
    bool refuted = false;
    for (int64_t i = 0; i < method_count(group); i++) {
        const method *run = method_at(group, i);
        const lacas_status status = method_status(run, index);
        *(run->is_sampler ? &sampled : &through_locations) |= has_path(status);
        proved |= status == LACAS_OPTIMAL;
        refuted |= status == LACAS_NO_SOLUTION;
    }
    const bool compared = through_locations || (sampled && (!refuted || only_samplers_solved));
    group->compared[index] = compared;
    group->compared_count += compared;
    group->proved_count += proved;
    group->sampled_only_count += sampled && !compared;
}

static bool choose_sample(comparison *group, failure *why) {
    bool only_samplers_solved = true;
    for (int64_t i = 0; i < method_count(group); i++) {
        const method *run = method_at(group, i);
        only_samplers_solved &= run->is_sampler || method_solved(run) == 0;
    }
    group->compared = calloc((size_t)group->instances + 1, 1);
    for (int64_t index = 0; group->compared != NULL && index < group->instances; index++) {
        place_instance(group, index, only_samplers_solved);
    }
    return group->compared != NULL || FAIL_MEMORY(why);
}

/* A row that is pending was not tried, and so is no failure. */
static void count_outcomes(const comparison *group, method *run) {
    for (int64_t index = 0; index < group->instances; index++) {
        const lacas_status status = method_status(run, index);
        run->found += group->compared[index] && has_path(status);
        run->missed += group->compared[index] && !has_path(status) && status != LACAS_PENDING;
    }
}

static void note_values(void *context, const result_row *row) {
    value_pass *pass = context;
    const comparison *group = pass->group;
    if (row->instance >= 0 && row->instance < group->instances && group->compared[row->instance] &&
        has_path(row->result.status) && pass->count < group->compared_count) {
        pass->values[METRIC_TIME][pass->count] = row->result.time;
        pass->values[METRIC_COST][pass->count] = row->result.cost;
        pass->values[METRIC_CALLS][pass->count] = (double)row->result.connect_calls;
        if (is_measured(group, METRIC_RATIO)) {
            pass->values[METRIC_RATIO][pass->count] =
                cost_ratio(group, row->instance, row->result.cost);
        }
        pass->count++;
    }
}

bool measure_comparison(comparison *group, failure *why) {
    if (!choose_sample(group, why)) {
        return false;
    }
    const int64_t size = group->compared_count;
    double *values = calloc((size_t)size + 1, METRIC_COUNT * sizeof *values);
    bool ok = values != NULL || FAIL_MEMORY(why);
    for (int64_t i = 0; ok && i < method_count(group); i++) {
        method *run = method_at(group, i);
        value_pass pass = {group, {values, values + size, values + 2 * size, values + 3 * size}, 0};
        count_outcomes(group, run);
        ok = method_visit(run, 0, note_values, &pass, why);
        for (int32_t kind = 0; kind < METRIC_COUNT; kind++) {
            run->spreads[kind] = is_measured(group, (metric)kind)
                                     ? spread_of(pass.values[kind], pass.count,
                                                 method_is_weak(run) ? 0 : run->missed)
                                     : spread_of(NULL, 0, 0);
        }
    }
    free(values);
    return ok;
}
