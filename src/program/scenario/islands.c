#include "program/scenario/islands.h"

#include "solver/geometry/predicate.h"

/* The square is cut in two again and again, until each island has a plot of its own. */
static box plot_of(uint64_t seed, int64_t index, int64_t count) {
    box plot = {{0, 0}, {1, 1}};
    while (count > 1) {
        random_source random = {seed};
        const int64_t lower =
            max_int64(llround((double)count * (0.3 + 0.4 * random_unit(&random))), 1);
        const double share = (double)lower / (double)count * (0.92 + 0.16 * random_unit(&random));
        const point cut = point_between(plot.low, plot.high, share);
        const bool is_wide = plot.high.x - plot.low.x > plot.high.y - plot.low.y;
        const bool is_lower = index < lower;
        point *moved = is_lower ? &plot.high : &plot.low;
        *moved = is_wide ? (point){cut.x, moved->y} : (point){moved->x, cut.y};
        seed = random_bits(&random) + is_lower;
        index -= is_lower ? 0 : lower;
        count = is_lower ? lower : count - lower;
    }
    return plot;
}

/* A full turn is 4. Uses no trigonometry, whose last bits differ between C libraries. */
static point direction_of(double turn) {
    const point along = {fabs(fmod(turn, 4) - 2) - 1, fabs(fmod(turn + 3, 4) - 2) - 1};
    const double length = distance(along, (point){0, 0});
    return (point){along.x / length, along.y / length};
}

/* Anticlockwise round the plot's middle, by less than half a turn at a time, so it is simple. */
static void draw_ring(random_source *random, box plot, point *ring, int32_t length) {
    const point middle = point_between(plot.low, plot.high, 0.5);
    const double first_turn = 4 * random_unit(random);
    for (int32_t i = 0; i < length; i++) {
        const point ray = direction_of(first_turn + (i + 0.45 * random_unit(random)) * 4 / length);
        const double reach = 0.36 + 0.62 * random_unit(random);
        ring[i] = (point){middle.x + ray.x * reach * (plot.high.x - middle.x),
                          middle.y + ray.y * reach * (plot.high.y - middle.y)};
    }
}

static bool add_corners(const point *ring, int32_t length, buffer *corners) {
    bool ok = true;
    for (int32_t i = 0; ok && i < length; i++) {
        ok = orientation(ring[(i + length - 1) % length], ring[i], ring[(i + 1) % length]) <= 0 ||
             buffer_append(corners, &ring[i], sizeof *ring);
    }
    return ok;
}

bool islands_make(islands *made, random_source *random, int64_t count, lacas_world *world,
                  buffer *corners) {
    made->vertices.size = made->ring_offsets.size = made->polygon_offsets.size = 0;
    int64_t *rings = buffer_extend(&made->ring_offsets, count + 1, sizeof *rings);
    int64_t *polygons = buffer_extend(&made->polygon_offsets, count + 1, sizeof *polygons);
    if (rings == NULL || polygons == NULL) {
        return false;
    }
    const uint64_t seed = random_bits(random);
    rings[0] = polygons[0] = 0;
    for (int64_t i = 0; i < count; i++) {
        const int32_t length = 3 + random_below(random, MOST_ISLAND_VERTICES - 2);
        point *ring = buffer_extend(&made->vertices, length, sizeof *ring);
        if (ring == NULL) {
            return false;
        }
        draw_ring(random, plot_of(seed, i, count), ring, length);
        if (!add_corners(ring, length, corners)) {
            return false;
        }
        rings[i + 1] = rings[i] + length;
        polygons[i + 1] = i + 1;
    }
    world->oracle = LACAS_ORACLE_POLYGONS;
    world->vertices = made->vertices.data;
    world->vertex_count = rings[count];
    world->ring_offsets = rings;
    world->polygon_offsets = polygons;
    world->ring_count = world->polygon_count = count;
    return true;
}

void islands_free(islands *made) {
    buffer_free(&made->vertices);
    buffer_free(&made->ring_offsets);
    buffer_free(&made->polygon_offsets);
}
