#include "program/report/charts.h"

#include "program/drawing/svg.h"
#include "program/report/axis.h"
#include "program/support/escape.h"
#include "solver/base/numbers.h"

#include <math.h>

enum { ROW = 22, TOP = 8, BOTTOM = 42, GAP = 26, LONGEST_LABEL = 36, SHARE_WIDTH = 150 };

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
        svg_rectangle(stream, left, row_middle(i) - 6, solved - left, 12, svg_colour(i), 0.9);
        svg_rectangle(stream, solved, row_middle(i) - 6, settled - solved, 12, MUTED, 0.35);
        svg_text(stream, left + SHARE_WIDTH - 4, row_middle(i) + 4, "end", INK, text, SIZE_MAX);
    }
}

static void draw_boxes(FILE *stream, const comparison *group, metric kind, double left,
                       double right, double bottom) {
    axis scale = axis_begin(kind, kind != METRIC_COST, left, right);
    for (int64_t i = 0; i < method_count(group); i++) {
        axis_include(&scale, method_at(group, i)->spreads[kind].least);
        axis_include(&scale, method_at(group, i)->spreads[kind].most);
    }
    axis_settle(&scale, 5);
    axis_draw_horizontal(stream, &scale, TOP, bottom, metric_name(kind));
    for (int64_t i = 0; i < method_count(group); i++) {
        const spread values = method_at(group, i)->spreads[kind];
        const double y = row_middle(i);
        if (isnan(values.median)) {
            continue;
        }
        const double low = axis_place(&scale, values.low);
        const double median = axis_place(&scale, values.median);
        svg_line(stream, axis_place(&scale, values.least), y, axis_place(&scale, values.most), y,
                 svg_colour(i), 1.2);
        svg_rectangle(stream, low - 0.5, y - 6, axis_place(&scale, values.high) - low + 1, 12,
                      svg_colour(i), 0.75);
        svg_line(stream, median, y - 7.5, median, y + 7.5, INK, 1.5);
    }
}

void chart_overview(FILE *stream, const comparison *group) {
    const double bottom = TOP + (double)method_count(group) * ROW;
    double left = 0;
    for (int64_t i = 0; i < method_count(group); i++) {
        left =
            max_double(left, 22 + 6.8 * (double)escape_plain(NULL, method_at(group, i)->label.data,
                                                             LONGEST_LABEL));
    }
    (void)fputs("<figure class=\"overview\">\n", stream);
    svg_begin(stream, CHART_WIDTH, bottom + BOTTOM, "Solved shares, time, cost and connect calls");
    for (int64_t i = 0; i < method_count(group); i++) {
        svg_rectangle(stream, 0, row_middle(i) - ROW / 2.0, CHART_WIDTH, ROW, INK,
                      i % 2 == 0 ? 0.03 : 0);
        svg_text(stream, left - 12, row_middle(i) + 4, "end", INK, method_at(group, i)->label.data,
                 LONGEST_LABEL);
    }
    draw_shares(stream, group, left, bottom);
    left += SHARE_WIDTH;
    const double width = (CHART_WIDTH - 20 - left) / METRIC_COUNT;
    for (int32_t kind = 0; kind < METRIC_COUNT && group->common_count > 0; kind++) {
        draw_boxes(stream, group, (metric)kind, left + kind * width + GAP,
                   left + (kind + 1) * width, bottom);
    }
    (void)fputs(
        "</svg>\n<figcaption>Grey bars are instances proved to have no solution. Boxes span the "
        "quartiles, with the "
        "median marked, and whiskers the 5th to the 95th percentile.</figcaption>\n</figure>\n",
        stream);
}
