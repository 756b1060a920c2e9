#include "program/report/charts.h"

#include "program/batch/provenance.h"
#include "program/drawing/style.h"
#include "program/drawing/svg.h"
#include "program/report/axis.h"
#include "program/report/labels.h"
#include "program/support/escape.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TOP = 26, BOTTOM = 220, MARGIN = 62, FEWEST_VALUES = 2 };

typedef struct sweep_point {
    double value;
    const method *run;
} sweep_point;

static bool is_real(const option *row) {
    return row->type == OPTION_LENGTH || row->type == OPTION_DISTANCE || row->type == OPTION_REACH;
}

/* NaN unless the option has a finite numeric value in this run. */
static double value_of(const method *run, const option *row) {
    solve_settings settings;
    failure ignored;
    if (!provenance_settings(&run->run, "", &settings, &ignored)) {
        return NAN;
    }
    const void *field = (const char *)&settings + row->offset;
    if (row->type == OPTION_SECONDS || is_real(row)) {
        return isinf(*(const double *)field) ? NAN : *(const double *)field;
    }
    const bool is_count =
        row->type == OPTION_INTEGER || row->type == OPTION_LIMIT || row->type == OPTION_BYTES;
    return is_count && *(const int64_t *)field != INT64_MAX ? (double)*(const int64_t *)field : NAN;
}

static int by_value(const void *first, const void *second) {
    const double a = ((const sweep_point *)first)->value;
    const double b = ((const sweep_point *)second)->value;
    return (a > b) - (a < b);
}

/* The methods that differ from one in this option alone. None, unless that one is their first. */
static int64_t gather(const comparison *group, int64_t leader, const option *row,
                      sweep_point *points) {
    int64_t count = 0;
    for (int64_t i = 0; i < method_count(group); i++) {
        const method *run = method_at(group, i);
        const char *name = "";
        const bool belongs = i == leader || (count_differences(&method_at(group, leader)->run,
                                                               &run->run, &name) == 1 &&
                                             strcmp(name, row->name) == 0);
        const double value =
            belongs && !isnan(run->spreads[METRIC_COST].median) ? value_of(run, row) : NAN;
        if (count == 0 && isnan(value) == (i == leader)) {
            return 0;
        }
        points[count] = (sweep_point){value, run};
        count += !isnan(value);
    }
    qsort(points, (size_t)count, sizeof *points, by_value);
    return count;
}

static void draw_panel(FILE *stream, const comparison *group, const option *row,
                       const sweep_point *points, int64_t count, int32_t panel) {
    const metric kind = panel_metric(group, panel);
    const double left = (double)panel * CHART_WIDTH / PANELS + MARGIN;
    const double right = ((double)panel + 1) * CHART_WIDTH / PANELS - 16;
    const metric unit = row->type == OPTION_SECONDS ? METRIC_TIME
                        : is_real(row)              ? METRIC_COST
                                                    : METRIC_CALLS;
    const bool is_wide = points[0].value > 0 && points[count - 1].value >= 10 * points[0].value;
    axis x = axis_begin(unit, is_wide, left, right);
    axis y = axis_begin(kind, !is_length(kind), BOTTOM, TOP);
    for (int64_t i = 0; i < count; i++) {
        axis_include(&x, points[i].value);
        axis_include(&y, points[i].run->spreads[kind].low);
        axis_include(&y, points[i].run->spreads[kind].high);
    }
    axis_settle(&x, 6);
    axis_settle(&y, 6);
    axis_draw_horizontal(stream, &x, TOP, BOTTOM, row->name);
    axis_draw_vertical(stream, &y, left, right, metric_name(group, kind));
    (void)fprintf(stream, "<polygon fill=\"%s\" opacity=\"0.18\" points=\"", MUTED);
    for (int64_t i = 0; i < 2 * count; i++) {
        const sweep_point *next = &points[i < count ? i : 2 * count - 1 - i];
        (void)fprintf(stream, "%.1f,%.1f ", axis_place(&x, next->value),
                      axis_place(&y, i < count ? next->run->spreads[kind].low
                                               : next->run->spreads[kind].high));
    }
    (void)fputs("\"/>\n", stream);
    for (int64_t i = 0; i < count; i++) {
        const sweep_point *before = &points[i - (i > 0)];
        const double at_x = axis_place(&x, points[i].value);
        const double at_y = axis_place(&y, points[i].run->spreads[kind].median);
        svg_line(stream, axis_place(&x, before->value),
                 axis_place(&y, before->run->spreads[kind].median), at_x, at_y, MUTED, 1.5);
    }
    for (int64_t i = 0; i < count; i++) {
        style_marker(stream, style_of(points[i].run - method_at(group, 0)),
                     (point){axis_place(&x, points[i].value),
                             axis_place(&y, points[i].run->spreads[kind].median)});
    }
}

static void draw_sweep(FILE *stream, const comparison *group, const option *row,
                       const sweep_point *points, int64_t count) {
    (void)fputs("<figure class=\"sweep\">\n", stream);
    svg_begin(stream, CHART_WIDTH, BOTTOM + 42, row->name);
    for (int32_t panel = 0; panel < PANELS; panel++) {
        draw_panel(stream, group, row, points, count, panel);
    }
    (void)fprintf(stream, "</svg>\n<figcaption>The effect of %s, from ", row->name);
    escape_markup(stream, points[0].run->label.data, SIZE_MAX);
    (void)fputs(" on: medians, with the quartiles shaded.", stream);
    for (int64_t i = 0; i < count; i++) {
        if (method_is_weak(points[i].run)) {
            (void)fprintf(stream, " At %g, they cover only the %" PRId64 " solved.",
                          points[i].value, points[i].run->found);
        }
    }
    (void)fputs("</figcaption>\n</figure>\n", stream);
}

bool chart_sweeps(FILE *stream, const comparison *group, failure *why) {
    sweep_point *points = calloc((size_t)method_count(group) + 1, sizeof *points);
    if (points == NULL) {
        return FAIL_MEMORY(why);
    }
    for (const option *row = solve_options; row->name != NULL; row++) {
        for (int64_t leader = 0; row->shapes_results && leader < method_count(group); leader++) {
            const int64_t count = isnan(value_of(method_at(group, leader), row))
                                      ? 0
                                      : gather(group, leader, row, points);
            if (count >= FEWEST_VALUES) {
                draw_sweep(stream, group, row, points, count);
            }
        }
    }
    free(points);
    return true;
}
