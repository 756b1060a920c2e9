/* Test worlds made from sketches. */
#include "sketch.h"
#include "solver/worlds/grid/cells.h"
#include "worlds.h"

#include <stdlib.h>
#include <string.h>

static void list_edges(test_world *made) {
    const lacas_world *world = &made->world;
    reference_edge *next = made->shapes.edges = require(calloc(
        (size_t)(world->vertex_count + world->ring_count + made->segment_count + 1), sizeof *next));
    for (int32_t i = 0; i < world->polygon_count; i++) {
        for (int64_t ring = world->polygon_offsets[i]; ring < world->polygon_offsets[i + 1];
             ring++) {
            const spot *first = made->vertices + world->ring_offsets[ring];
            const int64_t length = world->ring_offsets[ring + 1] - world->ring_offsets[ring];
            for (int64_t k = 0; k < length; k++) {
                *next++ = (reference_edge){first + k, first + (k + 1) % length, i};
            }
            if (length == 0) {
                *next++ = (reference_edge){NULL, NULL, i};
            }
        }
    }
    for (int32_t i = 0; i < made->segment_count; i++) {
        *next++ = (reference_edge){&made->ends[2 * i], &made->ends[2 * i + 1], -1};
    }
    made->shapes.count = (int32_t)(next - made->shapes.edges);
}

/* Takes over the sketch, and leaves room for its corners after `count` locations. */
static test_world *world_of_sketch(const sketch *drawn, int32_t count) {
    test_world *made =
        new_world(count + spot_count(&drawn->vertices) + spot_count(&drawn->ends), 0);
    free(made->ends);
    made->count = count;
    made->ends = drawn->ends.data;
    made->segment_count = spot_count(&drawn->ends) / 2;
    made->vertices = drawn->vertices.data;
    made->world.oracle = LACAS_ORACLE_POLYGONS;
    made->world.vertex_count = spot_count(&drawn->vertices);
    made->world.ring_offsets = drawn->ring_offsets.data;
    made->world.ring_count = offsets_count(&drawn->ring_offsets);
    made->world.polygon_offsets = drawn->polygon_offsets.data;
    made->world.polygon_count = offsets_count(&drawn->polygon_offsets);
    list_edges(made);
    return made;
}

/* Anywhere, on the lattice, or on the line of an edge: at its ends, between them or beyond. */
static spot any_location(random_source *random, const test_world *made, int32_t side) {
    const int32_t style = random_below(random, 6);
    const reference_edge edge =
        made->shapes.edges[random_below(random, max_int32(made->shapes.count, 1))];
    if (style >= 3 && edge.a != NULL) {
        const int64_t halves = style == 3 ? 0 : random_below(random, 7) - 2;
        return (spot){edge.a->x + (edge.b->x - edge.a->x) * halves / 2,
                      edge.a->y + (edge.b->y - edge.a->y) * halves / 2};
    }
    const int32_t unit = style == 0 ? 1 : PITCH;
    const int64_t x = random_below(random, (side + 4) * PITCH / unit + 1) * unit - 2 * PITCH;
    return (spot){x, random_below(random, (side + 4) * PITCH / unit + 1) * unit - 2 * PITCH};
}

/* Mostly free ones, since a blocked end leaves nothing to search. */
static void place_locations(random_source *random, test_world *made, int32_t side) {
    for (int32_t i = 0; i < made->count; i++) {
        spot *at = &made->spots[i];
        int32_t tries = random_below(random, 12);
        do {
            *at = any_location(random, made, side);
        } while (tries-- > 0 && !reference_shapes_allow(&made->shapes, *at, true, *at, true));
    }
}

/* A slanted map with large factors keeps every tie, but makes the products round. A nudge then
 * turns ties into near misses. */
static void distort(random_source *random, test_world *made) {
    const int32_t most = 2 << random_below(random, 22);
    const int64_t stretch = most + random_below(random, most);
    const int64_t lean = random_below(random, 2 * most) - most;
    const int64_t tilt = random_below(random, most);
    const int32_t nudged = random_below(random, 3) * 3;
    spot *const lists[] = {made->spots, made->ends, made->vertices};
    const int64_t counts[] = {made->count, 2 * made->segment_count, made->world.vertex_count};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (spot *at = lists[i]; at < lists[i] + counts[i]; at++) {
            *at = (spot){at->x * stretch + at->y * lean, at->x * tilt + at->y * (stretch + 1)};
            if (nudged > 0 && random_below(random, nudged) == 0) {
                at->x += random_below(random, 3) - 1;
                at->y += random_below(random, 3) - 1;
            }
        }
    }
}

int32_t world_list_corners(const test_world *made, spot *corners) {
    int32_t count = 0;
    for (int32_t i = 0; i < made->world.vertex_count + 2 * made->segment_count; i++) {
        const spot at = i < made->world.vertex_count ? made->vertices[i]
                                                     : made->ends[i - made->world.vertex_count];
        bool is_new = true;
        for (int32_t k = 0; is_new && k < count; k++) {
            is_new = memcmp(&corners[k], &at, sizeof at) != 0;
        }
        if (is_new && reference_is_corner(&made->shapes, at)) {
            corners[count++] = at;
        }
    }
    return count;
}

static test_world *finish_sketch(sketch *drawn, int32_t side, int32_t count, bool corners) {
    random_source *random = drawn->random;
    if (random_below(random, 4) == 0) {
        const spot dent = {side / 2, side + 2 - random_below(random, 2 + side / 2)};
        sketch_boundary(
            drawn, (spot[]){{-2, -2}, {side + 1, -1}, {side + 2, side + 2}, dent, {-2, side + 2}},
            5);
    }
    test_world *made = world_of_sketch(drawn, count);
    place_locations(random, made, side);
    if (random_below(random, 3) == 0) {
        distort(random, made);
    }
    made->count += corners ? world_list_corners(made, made->spots + count) : 0;
    finish_world(random, made);
    if (random_below(random, 3) > 0) {
        made->start %= count;
        made->goal = (made->start + 1 + made->goal % max_int32(count - 1, 1)) % count;
    }
    return made;
}

test_world *world_of_polygons(random_source *random, int32_t figures, int32_t count, bool corners) {
    sketch drawn = sketch_begin(random);
    const uint64_t style = random_bits(random);
    const int32_t reach = 1 + random_below(random, 4);
    const int32_t side = 1 + (int32_t)(sqrt(figures) * reach * (0.7 + 2.5 * random_unit(random)));
    for (int32_t i = 0; i < figures; i++) {
        const int64_t x = random_below(random, side + 1);
        const spot middle = {x, random_below(random, side + 1)};
        sketch_figure(&drawn, middle, 1 + random_below(random, reach), style);
    }
    return finish_sketch(&drawn, side, count, corners);
}

test_world *world_of_islands(random_source *random, int32_t across, int32_t count, bool corners) {
    sketch drawn = sketch_begin(random);
    const int32_t reach = 2 << random_below(random, 8);
    const int32_t apart = 2 * reach + random_below(random, 3) - 1;
    for (int32_t i = 0; i < across * across; i++) {
        const spot middle = {i % across * apart + i / across % 2 * reach,
                             i / across * apart + reach};
        sketch_island(&drawn, middle, reach);
    }
    return finish_sketch(&drawn, across * apart, count, corners);
}

test_world *world_like_grid(random_source *random, const test_world *cells) {
    const int64_t width = cells->world.grid_width;
    const int64_t height = cells->world.grid_height;
    sketch drawn = sketch_begin(random);
    sketch_boundary(&drawn, (spot[]){{0, 0}, {width, 0}, {width, height}, {0, height}}, 4);
    for (int64_t i = 0; i < width * height; i++) {
        const spot low = {i % width, i / width};
        const bool is_double =
            low.x + 1 < width && cells->world.cells[i + 1] != 0 && random_below(random, 2) == 0;
        if (cells->world.cells[i] != 0) {
            sketch_box(&drawn, low, (spot){low.x + 1 + is_double, low.y + 1});
            sketch_end_polygon(&drawn);
        }
    }
    _Static_assert((int32_t)PITCH == (int32_t)CELL, "a cell is a step of the lattice");
    test_world *made = world_of_sketch(&drawn, cells->count);
    memcpy(made->spots, cells->spots, (size_t)cells->count * sizeof(spot));
    made->start = cells->start;
    made->goal = cells->goal;
    made->scale = cells->scale;
    world_convert(made);
    return made;
}

bool world_is_on_gap(const test_world *cells, int32_t location) {
    const grid map = grid_of(&cells->world);
    const point at = world_place(cells, cells->spots[location]);
    return grid_has_vertex(&map, at) && is_pinch(grid_around(&map, (int32_t)at.x, (int32_t)at.y));
}
