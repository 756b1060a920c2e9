#include "program/report/charts.h"

#include "program/drawing/style.h"
#include "program/drawing/svg.h"
#include "program/report/axis.h"
#include "program/report/remarks.h"
#include "program/support/escape.h"
#include "solver/base/numbers.h"

#include <math.h>
#include <string.h>

enum {
    ROW = 22,
    TOP = 8,
    BOTTOM = 42,
    GAP = 26,
    LONGEST_LABEL = 36,
    SHARE_WIDTH = 150,
    ARROW = 14
};

/* Pixels for each number along an axis. */
enum { TICK_ROOM = 44 };

static double row_middle(int64_t index) {
    return TOP + ((double)index + 0.5) * ROW;
}

static void draw_shares(FILE *stream, const comparison *group, double left, double bottom) {
    const axis scale = {METRIC_COST, false, 0, 100, left, left + SHARE_WIDTH - 34, {0, 50, 100}, 3};
    axis_draw_horizontal(stream, &scale, TOP, bottom, "solved (%)");
    for (int64_t i = 0; i < method_count(group); i++) {
        const method *run = method_at(group, i);
        const double each = 100 / (double)max_int64(group->instances, 1);
        const double share = (double)method_solved(run) * each;
        const double solved = axis_place(&scale, share);
        const double settled =
            axis_place(&scale, share + (double)run->statuses[LACAS_NO_SOLUTION] * each);
        char text[16];
        (void)snprintf(text, sizeof text, "%.3g", share < 100 ? min_double(share, 99.9) : share);
        svg_rectangle(stream, left, row_middle(i) - 6, solved - left, 12, style_of(i).colour, 0.9);
        svg_rectangle(stream, solved, row_middle(i) - 6, settled - solved, 12, MUTED, 0.35);
        svg_text(stream, left + SHARE_WIDTH - 4, row_middle(i) + 4, "end", INK, text, SIZE_MAX);
    }
}

/* A weak method's box is hollow. A whisker that would reach the missing paths is an arrow. */
static void draw_box(FILE *stream, const axis *scale, const method *run, int64_t index) {
    const spread values = run->spreads[scale->kind];
    const char *colour = style_of(index).colour;
    const double y = row_middle(index);
    const double low = axis_place(scale, values.low);
    const double median = axis_place(scale, values.median);
    const double end = isinf(values.most) ? axis_place(scale, values.high) + ARROW
                                          : axis_place(scale, values.most);
    svg_line(stream, axis_place(scale, values.least), y, end, y, colour, 1.2);
    if (isinf(values.most)) {
        (void)fprintf(stream, "<path fill=\"%s\" d=\"M%.1f %.1fl-7-3.5v7Z\"/>\n", colour, end + 4,
                      y);
    }
    (void)fprintf(
        stream,
        "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"11\" fill=\"%s\" stroke=\"%s\"/>\n",
        low - 0.5, y - 5.5, axis_place(scale, values.high) - low + 1,
        method_is_weak(run) ? "#fff" : style_tint(style_of(index)).text, colour);
    svg_line(stream, median, y - 7.5, median, y + 7.5, INK, 1.5);
}

static void draw_boxes(FILE *stream, const comparison *group, metric kind, double left,
                       double right, double bottom) {
    axis scale = axis_begin(kind, !is_length(kind), left, right);
    axis_include(&scale, kind == METRIC_RATIO ? 1 : NAN);
    for (int64_t i = 0; i < method_count(group); i++) {
        const spread values = method_at(group, i)->spreads[kind];
        axis_include(&scale, values.least);
        axis_include(&scale, isinf(values.most) ? values.high : values.most);
    }
    axis_settle(&scale, (int32_t)((right - left) / TICK_ROOM));
    axis_draw_horizontal(stream, &scale, TOP, bottom, metric_name(group, kind));
    if (kind == METRIC_RATIO) {
        svg_line(stream, axis_place(&scale, 1), TOP, axis_place(&scale, 1), bottom, MUTED, 1);
    }
    for (int64_t i = 0; i < method_count(group); i++) {
        if (!isnan(method_at(group, i)->spreads[kind].median)) {
            draw_box(stream, &scale, method_at(group, i), i);
        }
    }
}

/* Returns the room that they take. */
static double draw_labels(FILE *stream, const comparison *group) {
    double room = 0;
    for (int64_t i = 0; i < method_count(group); i++) {
        const method *run = method_at(group, i);
        const size_t letters =
            escape_plain(NULL, run->label.data, LONGEST_LABEL) + strlen(marks_of(run).text);
        room = max_double(room, 34 + LETTER_WIDTH * (double)letters);
    }
    for (int64_t i = 0; i < method_count(group); i++) {
        const method *run = method_at(group, i);
        const double top = row_middle(i) - ROW / 2.0;
        svg_rectangle(stream, 0, top, CHART_WIDTH, ROW, INK, i % 2 == 0 ? 0.03 : 0);
        if (is_first_sampler(group, i)) {
            svg_line(stream, 0, top, CHART_WIDTH, top, MUTED, 0.7);
        }
        style_marker(stream, style_of(i), (point){room - 14, row_middle(i)});
        svg_remarked_text(stream, (point){room - 26, row_middle(i) + 4}, "end", run->label.data,
                          LONGEST_LABEL, marks_of(run).text);
    }
    return room;
}

void chart_overview(FILE *stream, const comparison *group) {
    const double bottom = TOP + (double)method_count(group) * ROW;
    (void)fputs("<figure class=\"overview\">\n", stream);
    svg_begin(stream, CHART_WIDTH, bottom + BOTTOM, "Solved shares, time, cost and connect calls");
    double left = draw_labels(stream, group);
    draw_shares(stream, group, left, bottom);
    left += SHARE_WIDTH;
    const double width = (CHART_WIDTH - 20 - left) / PANELS;
    for (int32_t panel = 0; panel < PANELS && group->compared_count > 0; panel++) {
        draw_boxes(stream, group, panel_metric(group, panel), left + panel * width + GAP,
                   left + (panel + 1) * width, bottom);
    }
    bool missed = false;
    for (int64_t i = 0; i < method_count(group); i++) {
        missed |= method_at(group, i)->missed > 0;
    }
    (void)fprintf(
        stream,
        "</svg>\n<figcaption>Grey bars are instances proved to have no solution. Boxes span the "
        "quartiles, with the median marked, and whiskers the 5th to the 95th percentile.%s"
        "</figcaption>\n</figure>\n",
        missed ? " An arrow stands for a whisker that would reach the missing paths. A hollow box "
                 "covers only "
                 "what its method solved."
               : "");
}
