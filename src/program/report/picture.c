#include "program/report/picture.h"

#include "program/drawing/canvas.h"
#include "program/drawing/svg.h"
#include "program/report/figures.h"
#include "program/support/text.h"
#include "program/worlds/kinds.h"

#include <inttypes.h>
#include <stdlib.h>

enum { HEADING = 26, LEGEND_ROW = 18, LONGEST_LABEL = 95 };

bool picture_layer_load(picture_layer *layer, result_reader *results, const char *path,
                        const instance *shown, bool *found, failure *why) {
    int64_t position = -1;
    const bool searched = result_reader_find(results, shown->index, &position, why);
    *found = searched && position >= 0;
    const result_row *row = *found ? result_reader_row(results, position, why) : NULL;
    if (row == NULL) {
        return searched && !*found;
    }
    if (row->fingerprint != 0 && row->fingerprint != shown->fingerprint) {
        return FAIL(why, "%s comes from another input: its instance %" PRId64 " differs", path,
                    shown->index);
    }
    layer->result = row->result;
    return buffer_append(&layer->path, row->result.path_points,
                         (size_t)row->result.path_length * sizeof(point)) ||
           FAIL_MEMORY(why);
}

void picture_layer_free(picture_layer *layer) {
    buffer_free(&layer->label);
    buffer_free(&layer->path);
    buffer_free(&layer->tree);
}

static void draw_marker(FILE *stream, point at, bool is_goal, double size) {
    if (!isfinite(at.x) || !isfinite(at.y)) {
        return;
    }
    (void)fprintf(stream,
                  "<path transform=\"translate(%.1f %.1f) scale(%g)\" fill=\"" INK
                  "\" stroke=\"#fff\" stroke-width=\"1.2\" d=\"%s\"/>\n",
                  at.x, at.y, size,
                  is_goal
                      ? "M0-11L2.9-4 10.5-3.4 4.7 1.5 6.5 8.9 0 4.9-6.5 8.9-4.7 1.5-10.5-3.4-2.9-4Z"
                      : "M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0");
}

static bool draw_world(canvas *view, const instance *shown, const picture_layer *layers,
                       int64_t count) {
    const lacas_world *world = shown->world;
    const stored_kind *kind = kind_of(world);
    if ((kind->is_solid && !kind->draw(view, world)) || !canvas_locations(view, world)) {
        return false;
    }
    for (int64_t i = 0; i < count; i++) {
        if (layers[i].tree.size > 0) {
            canvas_segments(view, layers[i].tree.data,
                            (int64_t)(layers[i].tree.size / sizeof(segment)), layers[i].colour, 1,
                            0.55);
        }
    }
    if (!kind->is_solid && !kind->draw(view, world)) {
        return false;
    }
    for (int64_t i = 0; i < count; i++) {
        /* Earlier paths are wider, so that they show under later ones that take the same way. */
        const double width = count == 1 ? 3 : 4.2 - 2 * (double)i / (double)(count - 1);
        if (layers[i].path.size > 0) {
            canvas_path(view, layers[i].path.data, (int64_t)(layers[i].path.size / sizeof(point)),
                        layers[i].colour, width);
        }
    }
    const int64_t ends[] = {shown->start, shown->goal};
    for (int32_t i = 0; i < 2; i++) {
        if (ends[i] >= 0 && ends[i] < world->point_count) {
            draw_marker(view->stream, canvas_place(view, ((const point *)world->points)[ends[i]]),
                        i == 1, 1);
        }
    }
    return true;
}

static void draw_legend(FILE *stream, double y, const lacas_world *world, bool thinned,
                        const picture_layer *layers, int64_t count) {
    char text[400];
    draw_marker(stream, (point){16, y - 4}, false, 0.75);
    svg_text(stream, 28, y, "start", INK, "start", SIZE_MAX);
    draw_marker(stream, (point){78, y - 4}, true, 0.75);
    svg_text(stream, 90, y, "start", INK, "goal", SIZE_MAX);
    const int used = snprintf(text, sizeof text, "%" PRId64 " locations, ", world->point_count);
    kind_of(world)->describe(world, text + used);
    svg_text(stream, 134, y, "start", MUTED, text, SIZE_MAX);
    svg_text(stream, CANVAS_SIZE - 6, y, "end", MUTED,
             thinned ? "only a sample of the lines is drawn" : "", SIZE_MAX);
    for (int64_t i = 0; i < count; i++) {
        const lacas_result *result = &layers[i].result;
        const bool solved = has_path(result->status);
        y += LEGEND_ROW;
        (void)snprintf(text, sizeof text, "%.200s: %s%s%s", (const char *)layers[i].label.data,
                       lacas_status_name((int32_t)result->status), solved ? ", cost " : "",
                       solved ? figure_of(METRIC_COST, result->cost).text : "");
        svg_line(stream, 8, y - 4, 24, y - 4, layers[i].colour, 3);
        svg_text(stream, 28, y, "start", INK, text, LONGEST_LABEL);
    }
}

bool picture_draw(FILE *stream, const instance *shown, const char *input_name,
                  const picture_layer *layers, int64_t count, failure *why) {
    if (shown->world == NULL) {
        return FAIL(why, "%s: instance %" PRId64 " names a world that does not exist", input_name,
                    shown->index);
    }
    char *title =
        text_format("%s, instance %" PRId64 "%s%s", input_name, shown->index,
                    shown->name != NULL ? ": " : "", shown->name != NULL ? shown->name : "");
    if (title == NULL) {
        return FAIL_MEMORY(why);
    }
    const stored_kind *kind = kind_of(shown->world);
    canvas view =
        canvas_around(stream, shown->world,
                      kind->extent != NULL ? kind->extent(shown->world) : EMPTY_BOX, kind->y_down);
    const double height = HEADING + view.height + (double)(count + 1) * LEGEND_ROW + 12;
    svg_begin(stream, CANVAS_SIZE + 2, height, title);
    svg_rectangle(stream, 0, 0, CANVAS_SIZE + 2, height, "#fff", 1);
    svg_text(stream, 6, 17, "start", INK, title, LONGEST_LABEL);
    free(title);
    (void)fprintf(stream,
                  "<g transform=\"translate(%.1f %d)\">\n<rect width=\"%.1f\" height=\"%.1f\" "
                  "fill=\"none\" stroke=\"" RULE "\"/>\n",
                  1 + (CANVAS_SIZE - view.width) / 2, HEADING, view.width, view.height);
    const bool drawn = draw_world(&view, shown, layers, count);
    (void)fputs("</g>\n", stream);
    draw_legend(stream, HEADING + view.height + LEGEND_ROW + 2, shown->world, view.thinned, layers,
                count);
    (void)fputs("</svg>\n", stream);
    return drawn || FAIL_MEMORY(why);
}
