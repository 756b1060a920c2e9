/* Any-angle movement among blocked unit cells. */
#include "program/worlds/stored_kind.h"
#include "solver/worlds/grid/cells.h"

#include <inttypes.h>
#include <stdlib.h>

/* A diagonal gap whose own cell is blocked. A path that stopped there could slip through. */
static bool is_closed_gap(const grid *map, point at) {
    return grid_has_vertex(map, at) && is_pinch(grid_around(map, (int32_t)at.x, (int32_t)at.y)) &&
           grid_blocked(map, (int32_t)at.x, (int32_t)at.y);
}

static int32_t allows(const lacas_world *world, path_step step) {
    const grid map = grid_of(world);
    const segment line = step_line(step);
    return grid_allows(&map, line.a, line.b) &&
           (step.from_is_end || !is_closed_gap(&map, line.a)) &&
           (step.to_is_end || !is_closed_gap(&map, line.b));
}

static void describe(const lacas_world *world, char text[DESCRIPTION_SIZE]) {
    (void)snprintf(text, DESCRIPTION_SIZE, "%" PRId64 " by %" PRId64 " cells", world->grid_width,
                   world->grid_height);
}

static void show_to_plugin(const lacas_world *world, lacas_plugin_world *shown) {
    shown->cells = world->cells;
    shown->grid_height = world->grid_height;
    shown->grid_width = world->grid_width;
}

static box extent(const lacas_world *world) {
    return (box){{0, 0}, {(double)world->grid_width, (double)world->grid_height}};
}

static bool draw(canvas *view, const lacas_world *world) {
    const grid map = grid_of(world);
    uint8_t *cells = calloc(FINEST_RASTER, FINEST_RASTER);
    int32_t step = (max_int32(map.width, map.height) + FINEST_RASTER - 1) / FINEST_RASTER;
    for (; cells != NULL && step > 0; step *= 2) {
        const int32_t width = (map.width + step - 1) / step;
        const int32_t height = (map.height + step - 1) / step;
        for (int32_t i = 0; i < width * height; i++) {
            cells[i] = grid_blocked(&map, min_int32(i % width * step + step / 2, map.width - 1),
                                    min_int32(i / width * step + step / 2, map.height - 1));
        }
        if (canvas_count_runs(cells, width, height) <= MOST_RASTER_RUNS) {
            canvas_raster(view, cells, width, height, canvas_place(view, (point){0, 0}),
                          step * view->scale, "fill=\"" SOLID_COLOUR "\"");
            break;
        }
    }
    const bool drawn = cells != NULL;
    free(cells);
    return drawn;
}

const stored_kind stored_grid = {
    .oracle = LACAS_ORACLE_GRID,
    .allows = allows,
    .arrays = {{
        .items = {"grids", VALUE_BYTE, .width = 1},
        .counted = "grids",
        .divider = "grid_shapes",
        .division = DIVIDED_BY_SHAPES,
        .most = LACAS_MAX_CELLS,
        .data_at = offsetof(lacas_world, cells),
        .length_at = offsetof(lacas_world, grid_height),
        .breadth_at = offsetof(lacas_world, grid_width),
    }},
    .array_count = 1,
    .format_version = 1,
    .noun = "grid",
    .describe = describe,
    .show_to_plugin = show_to_plugin,
    .extent = extent,
    .draw = draw,
    .is_solid = true,
    .y_down = true,
};
