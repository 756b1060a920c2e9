/* Closed boxes along the axes, in any dimension. */
#include "program/support/text.h"
#include "program/worlds/boxes/steps.h"

#include <inttypes.h>

enum { MOST_OUTLINED = 2000 };

static bool is_sound(const lacas_world *world) {
    const int32_t dimensions = world->dimensions;
    bool sound = true;
    for (int64_t i = 0; i < world->box_count; i++) {
        const double *low = world->boxes + 2 * i * dimensions;
        for (int32_t axis = 0; axis < dimensions; axis++) {
            sound &= low[axis] <= low[dimensions + axis];
        }
    }
    return sound;
}

static void describe(const lacas_world *world, char text[DESCRIPTION_SIZE]) {
    (void)snprintf(text, DESCRIPTION_SIZE, "%" PRId64 " box%s", world->box_count,
                   plural_of("box", world->box_count));
}

static void show_to_plugin(const lacas_world *world, lacas_plugin_world *shown) {
    shown->boxes = world->boxes;
    shown->box_count = world->box_count;
}

static void draw_box(const canvas *view, box shape) {
    if (!boxes_overlap(shape, view->area)) {
        return;
    }
    shape = box_intersection(shape, view->area);
    shape = box_around(canvas_place(view, shape.low), canvas_place(view, shape.high));
    (void)fprintf(view->stream, "<path d=\"M%.1f %.1fH%.1fV%.1fH%.1fz\"/>\n", shape.low.x,
                  shape.low.y, shape.high.x, shape.high.y, shape.low.x);
}

/* In a projection boxes lie behind one another, so the more they cover, the paler each is. */
static double opacity(const canvas *view, const box *boxes, int64_t count, int64_t drawn) {
    double layers = 0;
    for (int64_t i = 0; i < drawn; i++) {
        const box whole = boxes[i * count / drawn];
        const box shown = box_intersection(whole, view->area);
        if (boxes_overlap(whole, view->area)) {
            layers += (shown.high.x - shown.low.x) * view->scale / view->width *
                      (shown.high.y - shown.low.y) * view->scale / view->height;
        }
    }
    return max_double(0.02, 0.75 / max_double(layers, 1));
}

static bool draw(canvas *view, const lacas_world *world) {
    const box *boxes = (const box *)world->boxes;
    const int64_t count = world->box_count;
    const int64_t drawn = min_int64(count, MOST_LINES);
    const double shade = opacity(view, boxes, count, drawn);
    (void)fprintf(view->stream,
                  "<g opacity=\"0.6\" fill=\"" SOLID_COLOUR
                  "\" fill-opacity=\"%.2f\" stroke=\"" WALL_COLOUR
                  "\" stroke-opacity=\"%.2f\" stroke-width=\"%g\" stroke-linejoin=\"round\">\n",
                  shade, 0.25 + shade, count > MOST_OUTLINED ? 0.4 : 1);
    for (int64_t i = 0; i < drawn; i++) {
        draw_box(view, boxes[i * count / drawn]);
    }
    (void)fputs("</g>\n", view->stream);
    view->thinned |= drawn < count;
    return true;
}

const stored_kind stored_boxes = {
    .oracle = LACAS_ORACLE_BOXES,
    .allows = boxes_allow,
    .is_sound = is_sound,
    .arrays = {{
        .items = {"boxes", VALUE_REAL, .width = 4},
        .spans_dimensions = true,
        .counted = "boxes",
        .divider = "box_offsets",
        .most = LACAS_MAX_BOXES,
        .data_at = offsetof(lacas_world, boxes),
        .length_at = offsetof(lacas_world, box_count),
    }},
    .array_count = 1,
    .format_version = 2,
    .misnomers = (const char *const[]){"box", "aabbs", "cuboids", NULL},
    .noun = "box",
    .describe = describe,
    .show_to_plugin = show_to_plugin,
    .plugin_version = 2,
    .draw = draw,
    .is_solid = true,
};
