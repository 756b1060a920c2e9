#include "program/report/picture.h"

#include "program/drawing/stripes.h"
#include "program/drawing/svg.h"
#include "program/report/axis.h"
#include "program/report/picture_legend.h"
#include "program/support/text.h"
#include "program/worlds/kinds.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { HEADING = 26, TICK = 4, TICK_ROW = 22, MARKERS_PER_PATH = 3 };

/* The fewest pixels between the numbers along an axis. */
enum { TICK_ROOM = 70 };

/* More would blur the outlines, and look like obstacles themselves. */
enum { MOST_DOTS_AMONG_SOLIDS = 3000 };

/* What is drawn, and what the legend then has to explain. */
typedef struct picture {
    canvas view;
    legend key;
    const instance *shown;
    axis across, up;
} picture;

static bool draw_trees(picture *self) {
    stripes shared = {0};
    for (int64_t i = 0; i < self->key.count; i++) {
        const picture_layer *layer = &self->key.layers[i];
        const segment *edges = layer->tree.data;
        const int64_t count = (int64_t)(layer->tree.size / sizeof *edges);
        if (count > 0) {
            canvas_segments(&self->view, edges, count, style_tint(layer->look).text, TREE_WIDTH);
            stripes_begin_series(&shared, style_tint(layer->look).text);
        }
        for (int64_t k = 0; k < count && count <= MOST_LINES; k++) {
            stripes_add(&shared, &self->view, edges[k]);
        }
    }
    return stripes_finish(&shared, &self->view, TREE_WIDTH, &self->key.striped);
}

/* The points of a layer's path; none if an earlier layer has drawn it. */
static int64_t own_points(const picture *self, int64_t index, const point **points) {
    const buffer *path = &self->key.layers[index].path;
    *points = path->data;
    return picture_layer_original(self->key.layers, index) == index
               ? (int64_t)(path->size / sizeof(point))
               : 0;
}

/* Each layer has its own places along the way, so that markers on one route do not meet. */
static void draw_markers(const picture *self, int64_t index) {
    const point *points = NULL;
    const int64_t count = own_points(self, index, &points);
    double whole = 0;
    for (int64_t i = 1; i < count; i++) {
        whole += distance(points[i - 1], points[i]);
    }
    const double apart = whole / (MARKERS_PER_PATH + 0.2);
    double ahead = apart * (0.1 + ((double)index + 0.5) / (double)self->key.count);
    for (int64_t i = 1, drawn = 0; i < count; i++) {
        const double length = distance(points[i - 1], points[i]);
        for (; ahead < length && drawn < MARKERS_PER_PATH; drawn++) {
            style_marker(
                self->view.stream, self->key.layers[index].look,
                canvas_place(&self->view, point_between(points[i - 1], points[i], ahead / length)));
            ahead += apart;
        }
        ahead -= length;
    }
}

static bool draw_paths(picture *self) {
    stripes shared = {0};
    /* Two rounds, so that an optimum lies on top. */
    for (int64_t turn = 0; turn < 2 * self->key.count; turn++) {
        const int64_t i = turn % self->key.count;
        const bool is_due = (self->key.layers[i].result.status == LACAS_OPTIMAL) == (turn > i);
        const char *colour = self->key.layers[i].look.colour;
        const point *points = NULL;
        const int64_t count = is_due ? own_points(self, i, &points) : 0;
        if (count > 0) {
            canvas_path(&self->view, points, count, colour, PATH_WIDTH);
            stripes_begin_series(&shared, colour);
        }
        for (int64_t k = 1; k < count && count <= MOST_LINES; k++) {
            stripes_add(&shared, &self->view, (segment){points[k - 1], points[k]});
        }
    }
    const bool ok = stripes_finish(&shared, &self->view, PATH_WIDTH, &self->key.striped);
    for (int64_t i = 0; i < self->key.count; i++) {
        draw_markers(self, i);
    }
    return ok;
}

static bool draw_world(picture *self) {
    canvas *view = &self->view;
    const lacas_world *world = self->key.world;
    const stored_kind *kind = kind_of(world);
    self->key.hides_locations = kind->is_solid && world->point_count > MOST_DOTS_AMONG_SOLIDS;
    const bool ok = (!kind->is_solid || kind->draw(view, world)) &&
                    (self->key.hides_locations || canvas_locations(view, world)) &&
                    draw_trees(self) && (kind->is_solid || kind->draw(view, world)) &&
                    draw_paths(self);
    const int64_t ends[] = {self->shown->start, self->shown->goal};
    for (int32_t i = 0; i < 2; i++) {
        if (ends[i] >= 0 && ends[i] < world->point_count) {
            legend_draw_end(view->stream,
                            canvas_place(view, ((const point *)world->points)[ends[i]]), i == 1, 1);
        }
    }
    return ok;
}

/* The scale bar is as long as the ticks are apart. */
static void choose_ticks(picture *self) {
    const canvas *view = &self->view;
    const box area = view->area;
    self->across = axis_begin(METRIC_COST, false, 0, view->width);
    self->up = view->y_down ? axis_begin(METRIC_COST, false, 0, view->height)
                            : axis_begin(METRIC_COST, false, view->height, 0);
    self->key.scale_length = axis_round_step(TICK_ROOM / view->scale);
    axis_span(&self->across, area.low.x, area.high.x, self->key.scale_length);
    axis_span(&self->up, area.low.y, area.high.y, self->key.scale_length);
}

/* The room that the numbers of an axis take across. */
static double widest_tick(const axis *scale) {
    size_t letters = 0;
    for (int32_t i = 0; i < scale->tick_count; i++) {
        const size_t own = strlen(axis_tick_text(scale, i).text);
        letters = own > letters ? own : letters;
    }
    return LETTER_WIDTH * (double)letters;
}

static void draw_frame(FILE *stream, const picture *self) {
    const canvas *view = &self->view;
    (void)fprintf(stream,
                  "<rect width=\"%.1f\" height=\"%.1f\" fill=\"none\" stroke=\"" MUTED
                  "\" stroke-width=\"0.6\"/>\n",
                  view->width, view->height);
    for (int32_t i = 0; i < self->across.tick_count; i++) {
        const double x = axis_place(&self->across, self->across.ticks[i]);
        svg_line(stream, x, view->height, x, view->height + TICK, MUTED, 1);
        svg_text(stream, x, view->height + TICK + 13, "middle", MUTED,
                 axis_tick_text(&self->across, i).text, SIZE_MAX);
    }
    for (int32_t i = 0; i < self->up.tick_count; i++) {
        const double y = axis_place(&self->up, self->up.ticks[i]);
        svg_line(stream, -TICK, y, 0, y, MUTED, 1);
        svg_text(stream, -TICK - 3, y + 4, "end", MUTED, axis_tick_text(&self->up, i).text,
                 SIZE_MAX);
    }
}

static void assemble(FILE *stream, const picture *self, const char *title, const char *drawing) {
    const double overhang = widest_tick(&self->across) / 2 + 4;
    const double left = max_double(widest_tick(&self->up) + TICK + 8, overhang);
    const double width = left + CANVAS_SIZE + overhang;
    const double legend_top = HEADING + self->view.height + TICK_ROW;
    const double height = legend_top + legend_height(&self->key);
    svg_begin(stream, width, height, title);
    svg_rectangle(stream, 0, 0, width, height, "#fff", 1);
    svg_text(stream, left, 17, "start", INK, title, LONGEST_CAPTION);
    (void)fprintf(stream, "<g transform=\"translate(%.1f %d)\">\n%s",
                  left + (CANVAS_SIZE - self->view.width) / 2, HEADING, drawing);
    draw_frame(stream, self);
    (void)fprintf(stream, "</g>\n<g class=\"legend\" transform=\"translate(%.1f %.1f)\">\n", left,
                  legend_top);
    legend_draw(stream, &self->key);
    (void)fputs("</g>\n</svg>\n", stream);
}

/* The world is drawn into memory first, since the height of the legend depends on what it shows. */
bool picture_draw(FILE *stream, const instance *shown, view_axes axes, const char *input_name,
                  const picture_layer *layers, int64_t count, failure *why) {
    if (shown->world == NULL) {
        return FAIL(why, "%s: instance %" PRId64 " names a world that does not exist", input_name,
                    shown->index);
    }
    char *title =
        text_format("%s, instance %" PRId64 "%s%s", input_name, shown->index,
                    shown->name != NULL ? ": " : "", shown->name != NULL ? shown->name : "");
    char *drawing = NULL;
    size_t size = 0;
    FILE *draft = open_memstream(&drawing, &size);
    projected_world seen = {0};
    const lacas_world *world = &seen.world;
    picture self = {.key = {&self.view, world, layers, count, axes, shown->world->dimensions},
                    shown};
    bool ok = title != NULL && draft != NULL && project_world(axes, shown->world, &seen);
    if (ok) {
        const stored_kind *kind = kind_of(world);
        self.view = canvas_around(
            draft, world, kind->extent != NULL ? kind->extent(world) : EMPTY_BOX, kind->y_down);
        ok = draw_world(&self) && !ferror(draft);
    }
    ok = draft != NULL && fclose(draft) == 0 && drawing != NULL && ok;
    if (ok) {
        choose_ticks(&self);
        assemble(stream, &self, title, drawing);
    }
    projected_world_free(&seen);
    free(drawing);
    free(title);
    return ok || FAIL_MEMORY(why);
}
