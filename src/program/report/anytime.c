#include "program/report/anytime.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_SAMPLES = 1000 };

/* The instances that the curves are drawn from, and one method's costs on those that it tried. */
typedef struct sampling {
    const comparison *group;
    axis *time;
    int64_t instances[MOST_SAMPLES];
    int64_t count;
    double ratios[MOMENTS][MOST_SAMPLES];
    int64_t tried;
    bool improves;
} sampling;

double anytime_moment(const axis *time, int32_t moment) {
    return time->low * pow(time->high / time->low, moment / (MOMENTS - 1.0));
}

static bool is_sampled(const sampling *samples, int64_t instance) {
    int64_t low = 0;
    for (int64_t high = samples->count; low + 1 < high;) {
        const int64_t middle = (low + high) / 2;
        *(samples->instances[middle] <= instance ? &low : &high) = middle;
    }
    return samples->instances[low] == instance;
}

static void choose_samples(sampling *samples) {
    const comparison *group = samples->group;
    const int64_t stride = (group->compared_count + MOST_SAMPLES - 1) / MOST_SAMPLES;
    for (int64_t i = 0, seen = 0; i < group->instances; i++) {
        if (group->compared[i] && seen++ % stride == 0) {
            samples->instances[samples->count++] = i;
        }
    }
}

static void note_extent(void *context, const result_row *row) {
    const sampling *samples = context;
    if (has_path(row->result.status) && is_sampled(samples, row->instance)) {
        axis_include(samples->time, row->result.first_time);
        axis_include(samples->time, row->result.time);
    }
}

static void note_trace(void *context, const result_row *row) {
    sampling *samples = context;
    const lacas_result *result = &row->result;
    samples->improves |= result->trace_length > 1;
    if (result->status == LACAS_PENDING || samples->tried == samples->count ||
        !is_sampled(samples, row->instance)) {
        return;
    }
    int64_t reached = 0;
    for (int32_t moment = 0; moment < MOMENTS; moment++) {
        while (reached < result->trace_length &&
               result->trace_time[reached] <= anytime_moment(samples->time, moment)) {
            reached++;
        }
        const double cost = reached > 0 ? result->trace_cost[reached - 1] : INFINITY;
        samples->ratios[moment][samples->tried] =
            reached == 0                   ? INFINITY
            : samples->group->best != NULL ? cost_ratio(samples->group, row->instance, cost)
            : result->cost > 0             ? cost / result->cost
                                           : 1;
    }
    samples->tried++;
}

static bool trace_curve(sampling *samples, const method *run, curve *out, failure *why) {
    samples->improves = false;
    samples->tried = 0;
    const bool ok = run->found == 0 || method_visit(run, RESULT_TRACES, note_trace, samples, why);
    out->improves = samples->improves;
    for (int32_t moment = MOMENTS - 1; moment >= 0; moment--) {
        const double median = samples->tried > 0
                                  ? spread_of(samples->ratios[moment], samples->tried, 0).median
                                  : INFINITY;
        /* With one path each, the median falls only because more instances finish. */
        const bool is_final = !out->improves && isfinite(median) && moment < MOMENTS - 1;
        out->ratios[moment] = is_final ? out->ratios[MOMENTS - 1] : median;
    }
    return ok;
}

bool anytime_trace(const comparison *group, axis *time, curve *curves, int64_t *instances,
                   failure *why) {
    sampling *samples = calloc(1, sizeof *samples);
    if (samples == NULL) {
        return FAIL_MEMORY(why);
    }
    samples->group = group;
    samples->time = time;
    choose_samples(samples);
    *instances = samples->count;
    bool ok = true;
    for (int64_t i = 0; ok && i < method_count(group); i++) {
        ok = method_visit(method_at(group, i), 0, note_extent, samples, why);
    }
    axis_settle(time, 9);
    for (int64_t i = 0; ok && i < method_count(group); i++) {
        ok = trace_curve(samples, method_at(group, i), &curves[i], why);
    }
    free(samples);
    return ok;
}
