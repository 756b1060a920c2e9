/* A plane with line segments as obstacles. */
#include "program/support/text.h"
#include "program/worlds/stored_kind.h"
#include "solver/geometry/predicate.h"

#include <inttypes.h>

static int32_t allows(const lacas_world *world, path_step step) {
    for (int64_t i = 0; i < world->segment_count; i++) {
        if (segments_meet(step_line(step), ((const segment *)world->segments)[i])) {
            return 0;
        }
    }
    return 1;
}

static void describe(const lacas_world *world, char text[DESCRIPTION_SIZE]) {
    (void)snprintf(text, DESCRIPTION_SIZE, "%" PRId64 " segment%s", world->segment_count,
                   plural(world->segment_count));
}

static void show_to_plugin(const lacas_world *world, lacas_plugin_world *shown) {
    shown->segments = world->segments;
    shown->segment_count = world->segment_count;
}

static bool draw(canvas *view, const lacas_world *world) {
    canvas_walls(view, world);
    return true;
}

const stored_kind stored_segments = {
    .oracle = LACAS_ORACLE_SEGMENTS,
    .allows = allows,
    .arrays = {SEGMENT_ARRAY},
    .array_count = 1,
    .format_version = 1,
    .misnomers = (const char *const[]){"obstacles", "walls", NULL},
    .noun = "segment",
    .describe = describe,
    .show_to_plugin = show_to_plugin,
    .draw = draw,
};
