#include "program/report/charts.h"

#include "program/drawing/style.h"
#include "program/drawing/svg.h"
#include "program/report/anytime.h"
#include "program/report/remarks.h"
#include "program/support/escape.h"
#include "program/support/text.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LEFT = 52, RIGHT = 700, TOP = 26, LEGEND_ROW = 20, LONGEST_LABEL = 41 };

/* Half the height of a marker or a name, in pixels. */
enum { REACH = 7 };

typedef struct chart {
    FILE *stream;
    const comparison *group;
    axis time, cost;
    curve *curves;
    box *taken; /* by markers and names */
    int64_t taken_count;
} chart;

/* MOMENTS if it never has a path for half of the instances. */
static int32_t first_moment(const curve *line) {
    int32_t first = 0;
    while (first < MOMENTS && !isfinite(line->ratios[first])) {
        first++;
    }
    return first;
}

static point spot_of(const chart *self, int64_t index, int32_t moment) {
    return (point){axis_place(&self->time, anytime_moment(&self->time, moment)),
                   axis_place(&self->cost, self->curves[index].ratios[moment])};
}

static void begin_line(const chart *self, int64_t index) {
    int64_t line = 0;
    for (int64_t i = 0; i < index; i++) {
        line += self->curves[i].improves;
    }
    (void)fprintf(self->stream,
                  "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"1.8\" "
                  "stroke-dasharray=\"%s\" points=\"",
                  style_of(index).colour, style_dashes(line));
}

static void draw_line(const chart *self, int64_t index) {
    begin_line(self, index);
    for (int32_t moment = first_moment(&self->curves[index]); moment < MOMENTS; moment++) {
        const point at = spot_of(self, index, moment);
        (void)fprintf(self->stream, "%.1f,%.1f ", at.x, at.y);
    }
    (void)fputs("\"/>\n", self->stream);
}

/* Lines that reach the optimum lie on each other, so each shows its marker again, in its own place.
 */
static void draw_markers(chart *self, int64_t index) {
    enum { PLACES = 8, APART = 5 };
    const int32_t first = first_moment(&self->curves[index]);
    const int32_t again = MOMENTS - 2 - (int32_t)(index % PLACES) * APART;
    const point at = spot_of(self, index, first);
    style_marker(self->stream, style_of(index), at);
    self->taken[self->taken_count++] =
        (box){{at.x - REACH, at.y - REACH}, {at.x + REACH, at.y + REACH}};
    if (self->curves[index].improves && again > first + APART) {
        style_marker(self->stream, style_of(index), spot_of(self, index, again));
    }
}

static bool covers_a_line(const chart *self, box place) {
    bool covers = false;
    for (int64_t i = 0; i < method_count(self->group); i++) {
        const curve *line = &self->curves[i];
        for (int32_t moment = first_moment(line) + 1; line->improves && moment < MOMENTS;
             moment++) {
            const point from = spot_of(self, i, moment - 1);
            const point to = spot_of(self, i, moment);
            covers |= boxes_overlap(place, box_around(from, to));
        }
    }
    return covers;
}

static bool is_free(const chart *self, box place) {
    bool clear = place.low.x > LEFT && place.high.x < RIGHT && place.low.y > TOP &&
                 place.high.y < self->cost.from;
    for (int64_t i = 0; clear && i < self->taken_count; i++) {
        clear = !boxes_overlap(place, self->taken[i]);
    }
    return clear;
}

/* Beside the first marker if there is room, and off the lines if possible. The legend has it in any
 * case. */
static void draw_name(chart *self, int64_t index) {
    static const point sides[] = {{-1, 0}, {1, 0},   {0, -1}, {0, 1},
                                  {1, -1}, {-1, -1}, {1, 1},  {-1, 1}};
    const char *label = method_at(self->group, index)->label.data;
    const double half = LETTER_WIDTH * (double)escape_plain(NULL, label, LONGEST_LABEL + 1) / 2;
    const point at = spot_of(self, index, first_moment(&self->curves[index]));
    for (size_t i = 0; i < 2 * COUNT_OF(sides); i++) {
        const point side = sides[i % COUNT_OF(sides)];
        const point middle = {at.x + side.x * (half + REACH + 1), at.y + side.y * (2 * REACH + 1)};
        const box place = {{middle.x - half, middle.y - REACH},
                           {middle.x + half, middle.y + REACH}};
        if (is_free(self, place) && (i >= COUNT_OF(sides) || !covers_a_line(self, place))) {
            self->taken[self->taken_count++] = place;
            svg_text(self->stream, middle.x - side.x * half, middle.y + 4,
                     side.x < 0   ? "end"
                     : side.x > 0 ? "start"
                                  : "middle",
                     INK, label, LONGEST_LABEL);
            return;
        }
    }
}

static void draw_legend_row(const chart *self, int64_t index) {
    const method *run = method_at(self->group, index);
    const double y = TOP + ((double)index + 0.5) * LEGEND_ROW;
    const bool drawn = first_moment(&self->curves[index]) < MOMENTS;
    if (drawn && self->curves[index].improves) {
        begin_line(self, index);
        (void)fprintf(self->stream, "%d,%.1f %d,%.1f\"/>\n", RIGHT + 22, y, RIGHT + 56, y);
    }
    style_marker(self->stream, style_of(index), (point){RIGHT + 22, y});
    const char *remark = !drawn ? " (too few paths)" : run->is_sampler ? SAMPLER_MARK : "";
    svg_remarked_text(self->stream, (point){RIGHT + 62, y + 4}, "start", run->label.data,
                      LONGEST_LABEL - strlen(remark), remark);
}

static void draw_series(chart *self) {
    const int64_t count = method_count(self->group);
    for (int64_t i = count - 1; i >= 0; i--) {
        if (self->curves[i].improves) {
            draw_line(self, i);
        }
    }
    for (int64_t i = 0; i < count; i++) {
        draw_legend_row(self, i);
        if (first_moment(&self->curves[i]) < MOMENTS) {
            draw_markers(self, i);
        }
    }
    (void)fputs("<g class=\"names\">\n", self->stream);
    for (int64_t i = 0; i < count; i++) {
        if (first_moment(&self->curves[i]) < MOMENTS) {
            draw_name(self, i);
        }
    }
    (void)fputs("</g>\n", self->stream);
}

static void draw(chart *self, int64_t instances) {
    const comparison *group = self->group;
    const double bottom = TOP + max_double(260, (double)method_count(group) * LEGEND_ROW);
    self->cost = axis_begin(METRIC_RATIO, false, bottom, TOP);
    axis_include(&self->cost, 1);
    for (int64_t i = 0; i < method_count(group) * MOMENTS; i++) {
        axis_include(&self->cost, self->curves[i / MOMENTS].ratios[i % MOMENTS]);
    }
    axis_settle(&self->cost, 8);
    (void)fputs("<figure class=\"anytime\">\n", self->stream);
    svg_begin(self->stream, CHART_WIDTH, bottom + 42, "Cost against time");
    axis_draw_horizontal(self->stream, &self->time, TOP, bottom, "time");
    axis_draw_vertical(self->stream, &self->cost, LEFT, RIGHT, metric_name(group, METRIC_RATIO));
    svg_line(self->stream, LEFT, axis_place(&self->cost, 1), RIGHT, axis_place(&self->cost, 1),
             MUTED, 1);
    draw_series(self);
    (void)fprintf(
        self->stream,
        "</svg>\n<figcaption>The median over %" PRId64 " instance%s of each method's best "
        "cost so far, relative to the %s. A marker shows when half of the instances have a "
        "path; methods that improve on it go on as a line.%s</figcaption>\n</figure>\n",
        instances, plural(instances),
        knows_every_optimum(group) ? "proved optimum" : "best that is known",
        method_at(group, method_count(group) - 1)->is_sampler && !method_at(group, 0)->is_sampler
            ? " Samplers solve another problem, and so can fall below 1."
            : "");
}

bool chart_anytime(FILE *stream, const comparison *group, failure *why) {
    if (group->compared_count == 0) {
        return true;
    }
    chart self = {stream, group, axis_begin(METRIC_TIME, true, LEFT, RIGHT),
                  .curves = calloc((size_t)method_count(group), sizeof(curve)),
                  .taken = calloc((size_t)method_count(group), 2 * sizeof(box))};
    int64_t instances = 0;
    const bool ok = ((self.curves != NULL && self.taken != NULL) || FAIL_MEMORY(why)) &&
                    anytime_trace(group, &self.time, self.curves, &instances, why);
    if (ok) {
        draw(&self, instances);
    }
    free(self.curves);
    free(self.taken);
    return ok;
}
