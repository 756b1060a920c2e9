#include "program/report/charts.h"

#include "program/drawing/svg.h"
#include "program/report/axis.h"
#include "program/store/results/result_reader.h"
#include "solver/base/numbers.h"

#include <math.h>
#include <stdlib.h>

enum { MOMENTS = 160, MOST_SAMPLES = 1000, LEFT = 52, RIGHT = 760, TOP = 26, LEGEND_ROW = 17 };

/* The instances that the curves are drawn from, and one method's costs on them. */
typedef struct sampling {
    int64_t instances[MOST_SAMPLES];
    double best[MOST_SAMPLES];
    double ratios[MOMENTS][MOST_SAMPLES];
    int64_t count;
    axis time;
    bool improves; /* whether the method ever found a second path */
} sampling;

/* The median ratio at each moment; infinite while half of the instances have no path. */
typedef struct curve {
    double ratios[MOMENTS];
    bool improves;
} curve;

static int64_t sample_of(const sampling *samples, int64_t instance) {
    int64_t low = 0;
    for (int64_t high = samples->count; low + 1 < high;) {
        const int64_t middle = (low + high) / 2;
        *(samples->instances[middle] <= instance ? &low : &high) = middle;
    }
    return samples->instances[low] == instance ? low : -1;
}

static double moment_time(const sampling *samples, int32_t moment) {
    return samples->time.low *
           pow(samples->time.high / samples->time.low, moment / (MOMENTS - 1.0));
}

static void choose_samples(sampling *samples, const comparison *group) {
    const int64_t stride = (group->common_count + MOST_SAMPLES - 1) / MOST_SAMPLES;
    samples->count = 0;
    for (int64_t i = 0, seen = 0; i < group->instances; i++) {
        if (group->common[i] && seen++ % stride == 0) {
            samples->best[samples->count] = INFINITY;
            samples->instances[samples->count++] = i;
        }
    }
}

static void note_extent(void *context, const result_row *row) {
    sampling *samples = context;
    const int64_t sample = sample_of(samples, row->instance);
    if (sample >= 0 && has_path(row->result.status)) {
        samples->best[sample] = min_double(row->result.cost, samples->best[sample]);
        axis_include(&samples->time, row->result.first_time);
        axis_include(&samples->time, row->result.time);
    }
}

static void note_trace(void *context, const result_row *row) {
    sampling *samples = context;
    const lacas_result *result = &row->result;
    const int64_t sample = sample_of(samples, row->instance);
    int64_t reached = 0;
    samples->improves |= result->trace_length > 1;
    for (int32_t moment = 0; sample >= 0 && moment < MOMENTS; moment++) {
        while (reached < result->trace_length &&
               result->trace_time[reached] <= moment_time(samples, moment)) {
            reached++;
        }
        const double best = samples->best[sample];
        samples->ratios[moment][sample] = reached == 0 ? INFINITY
                                          : best > 0   ? result->trace_cost[reached - 1] / best
                                                       : 1;
    }
}

static bool trace_curve(sampling *samples, const method *run, curve *out, failure *why) {
    samples->improves = false;
    const bool ok =
        method_solved(run) == 0 || method_visit(run, RESULT_TRACES, note_trace, samples, why);
    out->improves = samples->improves;
    for (int32_t moment = MOMENTS - 1; moment >= 0; moment--) {
        const double median = ok && method_solved(run) > 0
                                  ? spread_of(samples->ratios[moment], samples->count).median
                                  : INFINITY;
        /* With one path each, the median falls only because more instances finish. */
        const bool is_final = !out->improves && isfinite(median) && moment < MOMENTS - 1;
        out->ratios[moment] = is_final ? out->ratios[MOMENTS - 1] : median;
    }
    return ok;
}

static void draw_curve(FILE *stream, const sampling *samples, const axis *cost, const curve *line,
                       const char *colour) {
    int32_t first = 0;
    while (first < MOMENTS && !isfinite(line->ratios[first])) {
        first++;
    }
    if (first == MOMENTS) {
        return;
    }
    svg_dot(stream, axis_place(&samples->time, moment_time(samples, first)),
            axis_place(cost, line->ratios[first]), colour);
    (void)fprintf(stream, "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"1.8\" points=\"",
                  colour);
    for (int32_t moment = first; line->improves && moment < MOMENTS; moment++) {
        (void)fprintf(stream, "%.1f,%.1f ",
                      axis_place(&samples->time, moment_time(samples, moment)),
                      axis_place(cost, line->ratios[moment]));
    }
    (void)fputs("\"/>\n", stream);
}

static void draw(FILE *stream, const comparison *group, const sampling *samples,
                 const curve *curves) {
    const double bottom = TOP + max_double(260, (double)method_count(group) * LEGEND_ROW);
    axis cost = axis_begin(METRIC_COST, false, bottom, TOP);
    axis_include(&cost, 1);
    for (int64_t i = 0; i < method_count(group) * MOMENTS; i++) {
        axis_include(&cost, curves[i / MOMENTS].ratios[i % MOMENTS]);
    }
    axis_settle(&cost, 7);
    (void)fputs("<figure class=\"anytime\">\n", stream);
    svg_begin(stream, CHART_WIDTH, bottom + 42, "Cost against time");
    axis_draw_horizontal(stream, &samples->time, TOP, bottom, "time");
    axis_draw_vertical(stream, &cost, LEFT, RIGHT, "cost / best cost found");
    for (int64_t i = method_count(group) - 1; i >= 0; i--) {
        const double y = TOP + ((double)i + 0.5) * LEGEND_ROW;
        draw_curve(stream, samples, &cost, &curves[i], svg_colour(i));
        svg_line(stream, RIGHT + 24, y, RIGHT + (curves[i].improves ? 39 : 24), y, svg_colour(i),
                 1.8);
        svg_dot(stream, RIGHT + 24, y, svg_colour(i));
        svg_text(stream, RIGHT + 44, y + 4, "start", INK, method_at(group, i)->label.data, 34);
    }
    (void)fprintf(
        stream,
        "</svg>\n<figcaption>The median over %d instances of each method's best cost so far, "
        "relative to the best that any method found. A dot marks when half of the instances have a "
        "path; methods that improve on it go on as a line.</figcaption>\n</figure>\n",
        (int)samples->count);
}

bool chart_anytime(FILE *stream, const comparison *group, failure *why) {
    if (group->common_count == 0) {
        return true;
    }
    sampling *samples = calloc(1, sizeof *samples);
    curve *curves = calloc((size_t)method_count(group), sizeof *curves);
    bool ok = (samples != NULL && curves != NULL) || FAIL_MEMORY(why);
    if (ok) {
        choose_samples(samples, group);
        samples->time = axis_begin(METRIC_TIME, true, LEFT, RIGHT);
        for (int64_t i = 0; ok && i < method_count(group); i++) {
            ok = method_visit(method_at(group, i), 0, note_extent, samples, why);
        }
        axis_settle(&samples->time, 9);
    }
    for (int64_t i = 0; ok && i < method_count(group); i++) {
        ok = trace_curve(samples, method_at(group, i), &curves[i], why);
    }
    if (ok) {
        draw(stream, group, samples, curves);
    }
    free(samples);
    free(curves);
    return ok;
}
