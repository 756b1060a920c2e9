/* A plane with solid polygons, and walls of no thickness. */
#include "program/support/text.h"
#include "program/worlds/polygons/drawing.h"
#include "program/worlds/polygons/steps.h"

#include <inttypes.h>

static int32_t allows(const lacas_world *world, path_step step) {
    return polygons_allow(world->context, step);
}

static void *prepare(const lacas_world *world) {
    return edge_list_create(world);
}

static void describe(const lacas_world *world, char text[DESCRIPTION_SIZE]) {
    const int used = snprintf(text, DESCRIPTION_SIZE, "%" PRId64 " polygon%s", world->polygon_count,
                              plural(world->polygon_count));
    if (world->segment_count > 0 && used > 0) {
        (void)snprintf(text + used, DESCRIPTION_SIZE - (size_t)used, ", %" PRId64 " wall%s",
                       world->segment_count, plural(world->segment_count));
    }
}

static void show_to_plugin(const lacas_world *world, lacas_plugin_world *shown) {
    shown->segments = world->segments;
    shown->segment_count = world->segment_count;
    shown->vertices = world->vertices;
    shown->vertex_count = world->vertex_count;
    shown->ring_offsets = world->ring_offsets;
    shown->ring_count = world->ring_count;
    shown->polygon_offsets = world->polygon_offsets;
    shown->polygon_count = world->polygon_count;
}

const stored_kind stored_polygons = {
    .oracle = LACAS_ORACLE_POLYGONS,
    .allows = allows,
    .prepare = prepare,
    .arrays = {{
                   .items = {"polygon_offsets", VALUE_INTEGER, .width = 1},
                   .counted = "polygons",
                   .divider = "world_polygon_offsets",
                   .is_parent = true,
                   .most = LACAS_MAX_VERTICES,
                   .data_at = offsetof(lacas_world, polygon_offsets),
                   .length_at = offsetof(lacas_world, polygon_count),
               },
               {
                   .items = {"ring_offsets", VALUE_INTEGER, .width = 1},
                   .counted = "rings",
                   .divider = "polygon_offsets",
                   .division = DIVIDED_BY_PARENT,
                   .is_parent = true,
                   .most = LACAS_MAX_VERTICES,
                   .data_at = offsetof(lacas_world, ring_offsets),
                   .length_at = offsetof(lacas_world, ring_count),
               },
               {
                   .items = {"vertices", VALUE_REAL, .width = 2},
                   .counted = "vertices",
                   .divider = "ring_offsets",
                   .division = DIVIDED_BY_PARENT,
                   .most = LACAS_MAX_VERTICES,
                   .data_at = offsetof(lacas_world, vertices),
                   .length_at = offsetof(lacas_world, vertex_count),
               },
               SEGMENT_ARRAY},
    .array_count = 4,
    .format_version = 2,
    .noun = "polygon",
    .describe = describe,
    .show_to_plugin = show_to_plugin,
    .plugin_version = 2,
    .extent = polygons_extent,
    .draw = polygons_draw,
    .is_solid = true,
};
