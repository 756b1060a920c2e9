#include "sketch.h"

#include "solver/base/numbers.h"

enum { LONGEST_RING = 16, COMPASS_POINTS = 16 };

static const spot compass[COMPASS_POINTS] = {
    {2, 0},  {2, 1},   {2, 2},   {1, 2},   {0, 2},  {-1, 2}, {-2, 2}, {-2, 1},
    {-2, 0}, {-2, -1}, {-2, -2}, {-1, -2}, {0, -2}, {1, -2}, {2, -2}, {2, -1}};

typedef void figure(sketch *drawn, spot middle, int32_t reach);

static bool one_in(sketch *drawn, int32_t count) {
    return random_below(drawn->random, count) == 0;
}

static spot moved(spot from, spot along, int64_t times) {
    return (spot){from.x + along.x * times, from.y + along.y * times};
}

static spot near(sketch *drawn, spot middle, int32_t reach) {
    const int64_t x = middle.x + random_below(drawn->random, 2 * reach + 1) - reach;
    return (spot){x, middle.y + random_below(drawn->random, 2 * reach + 1) - reach};
}

static spot any_direction(sketch *drawn) {
    const spot along = compass[random_below(drawn->random, COMPASS_POINTS)];
    return along.x % 2 == 0 && along.y % 2 == 0 ? (spot){along.x / 2, along.y / 2} : along;
}

static void add_spot(buffer *spots, spot at) {
    *(spot *)require(buffer_extend(spots, 1, sizeof at)) = at;
}

static void add_offset(buffer *offsets, int64_t offset) {
    *(int64_t *)require(buffer_extend(offsets, 1, sizeof offset)) = offset;
}

sketch sketch_begin(random_source *random) {
    sketch drawn = {random};
    add_offset(&drawn.ring_offsets, 0);
    add_offset(&drawn.polygon_offsets, 0);
    require(buffer_extend(&drawn.vertices, 0, sizeof(spot)));
    require(buffer_extend(&drawn.ends, 0, sizeof(spot)));
    return drawn;
}

void sketch_ring(sketch *drawn, const spot *ring, int32_t length) {
    const int32_t first = random_below(drawn->random, LONGEST_RING);
    const int32_t stride = one_in(drawn, 2) ? 1 : length - 1;
    const bool is_closed = length > 0 && one_in(drawn, 2);
    const bool is_padded = one_in(drawn, 4);
    for (int32_t i = 0; i < length + is_closed; i++) {
        const spot at = ring[(first + i * stride) % length];
        const spot next = ring[(first + (i + 1) * stride) % length];
        const spot scaled = {at.x * PITCH, at.y * PITCH};
        add_spot(&drawn->vertices, scaled);
        if (is_padded && i < length && one_in(drawn, 2)) {
            add_spot(&drawn->vertices,
                     moved(scaled, moved(next, at, -1), random_below(drawn->random, PITCH)));
        }
    }
    add_offset(&drawn->ring_offsets, spot_count(&drawn->vertices));
}

void sketch_box(sketch *drawn, spot low, spot high) {
    sketch_ring(drawn, (spot[]){low, {high.x, low.y}, high, {low.x, high.y}}, 4);
}

void sketch_end_polygon(sketch *drawn) {
    add_offset(&drawn->polygon_offsets, offsets_count(&drawn->ring_offsets));
}

static void polygon(sketch *drawn, const spot *ring, int32_t length) {
    sketch_ring(drawn, ring, length);
    sketch_end_polygon(drawn);
}

static void wall(sketch *drawn, spot a, spot b) {
    const bool is_reversed = one_in(drawn, 2);
    add_spot(&drawn->ends, moved((spot){0, 0}, is_reversed ? b : a, PITCH));
    add_spot(&drawn->ends, moved((spot){0, 0}, is_reversed ? a : b, PITCH));
}

void sketch_boundary(sketch *drawn, const spot *ring, int32_t length) {
    const bool is_first = one_in(drawn, 2);
    sketch_ring(drawn, ring, is_first ? 0 : length);
    polygon(drawn, ring, is_first ? length : 0);
}

/* It turns by less than half a turn from one vertex to the next. */
void sketch_island(sketch *drawn, spot middle, int32_t reach) {
    spot ring[LONGEST_RING];
    int32_t length = 0;
    const int32_t first = random_below(drawn->random, COMPASS_POINTS);
    for (int32_t turn = 0; turn < COMPASS_POINTS; turn += 1 + random_below(drawn->random, 6)) {
        ring[length++] = moved(middle, compass[(first + turn) % COMPASS_POINTS],
                               1 + random_below(drawn->random, max_int32(reach / 2, 1)));
    }
    polygon(drawn, ring, length);
}

static void block(sketch *drawn, spot middle, int32_t reach) {
    sketch_box(drawn, middle, near(drawn, middle, reach));
    sketch_end_polygon(drawn);
}

/* A hole, perhaps with an island in it. They may touch the shell, or leave it. */
static void courtyard(sketch *drawn, spot middle, int32_t reach) {
    const int32_t rings = 2 + random_below(drawn->random, 2);
    for (int32_t i = 0; i < rings; i++) {
        const int64_t half = max_int32(reach + 1 - i, 1);
        const spot low = near(drawn, moved(middle, (spot){1, 1}, -half), one_in(drawn, 3));
        if (i == 2 && one_in(drawn, 2)) {
            sketch_end_polygon(drawn);
        }
        if (i > 0 && one_in(drawn, 3)) {
            sketch_ring(drawn,
                        (spot[]){low, {middle.x + half + 1, middle.y}, {middle.x, middle.y + half}},
                        3);
        } else {
            sketch_box(drawn, low, moved(middle, (spot){1, 1}, half));
        }
    }
    sketch_end_polygon(drawn);
}

/* From a single vertex to a ring that crosses itself. */
static void scribble(sketch *drawn, spot middle, int32_t reach) {
    spot ring[LONGEST_RING];
    const int32_t length = 1 + random_below(drawn->random, 7);
    for (int32_t i = 0; i < length; i++) {
        ring[i] = near(drawn, middle, reach);
    }
    polygon(drawn, ring, length);
}

/* Wedges and walls that meet in a point, with wide, straight and narrow sectors between them. */
static void fan(sketch *drawn, spot middle, int32_t reach) {
    int32_t turn = random_below(drawn->random, COMPASS_POINTS);
    for (int32_t blades = 2 + random_below(drawn->random, 2); blades > 0; blades--) {
        const spot first = moved(middle, compass[turn % COMPASS_POINTS], (reach + 1) / 2);
        turn += random_below(drawn->random, 4);
        const spot second = moved(middle, compass[turn % COMPASS_POINTS], 1);
        turn += random_below(drawn->random, 7);
        if (one_in(drawn, 4)) {
            wall(drawn, middle, first);
        } else {
            polygon(drawn, (spot[]){middle, first, second}, 3);
        }
    }
}

/* Halves of squares, which share edges and corners. */
static void tiles(sketch *drawn, spot middle, int32_t reach) {
    for (int32_t count = 2 + random_below(drawn->random, 5); count > 0; count--) {
        const spot low = near(drawn, middle, (reach + 1) / 2);
        const spot around[] = {low, {low.x + 1, low.y}, {low.x + 1, low.y + 1}, {low.x, low.y + 1},
                               low, {low.x + 1, low.y}};
        polygon(drawn, &around[random_below(drawn->random, 3)], 3 + one_in(drawn, 3));
    }
}

/* Three or four edges cross at a point in thirds, which no double holds. */
static void asterisk(sketch *drawn, spot middle, int32_t reach) {
    const spot triple = near(drawn, moved(middle, middle, 2), 1);
    for (int32_t count = 3 + random_below(drawn->random, 2); count > 0; count--) {
        const spot a = near(drawn, middle, (reach + 1) / 2);
        const spot b = moved(triple, a, -2);
        if (one_in(drawn, 2)) {
            wall(drawn, a, b);
        } else {
            polygon(drawn, (spot[]){a, b, near(drawn, b, 1)}, 3);
        }
    }
}

static void spike(sketch *drawn, spot middle, int32_t reach) {
    const spot tip = near(drawn, middle, reach + 1);
    const spot second = near(drawn, middle, reach);
    polygon(drawn, (spot[]){middle, tip, middle, second, near(drawn, middle, reach)}, 5);
}

static void fence(sketch *drawn, spot middle, int32_t reach) {
    for (int32_t count = 1 + random_below(drawn->random, 4); count > 0; count--) {
        const spot next = near(drawn, middle, reach);
        wall(drawn, middle, next);
        middle = next;
    }
}

/* Pieces along one line with teeth to either side: the shapes L, T, U and Z, with gaps or none. */
static void comb(sketch *drawn, spot middle, int32_t reach) {
    const spot along = any_direction(drawn);
    for (int32_t i = -1; i <= min_int32(reach, 2); i++) {
        const spot at = moved(middle, along, i);
        const spot tooth = moved(at, any_direction(drawn), 1);
        if (!one_in(drawn, 4)) {
            wall(drawn, at, moved(at, along, 1 + one_in(drawn, 4)));
        }
        if (one_in(drawn, 4)) {
            polygon(drawn, (spot[]){at, tooth, moved(at, along, 1)}, 3);
        } else if (one_in(drawn, 2)) {
            wall(drawn, at, tooth);
        }
    }
}

/* No rings, or two empty ones that cancel. */
static void nothing(sketch *drawn) {
    for (int32_t rings = 2 * one_in(drawn, 2); rings > 0; rings--) {
        sketch_ring(drawn, NULL, 0);
    }
    sketch_end_polygon(drawn);
}

void sketch_figure(sketch *drawn, spot middle, int32_t reach, uint64_t style) {
    static figure *const figures[] = {sketch_island, block,    courtyard, scribble, fan,
                                      tiles,         asterisk, spike,     fence,    comb};
    const int32_t kinds = 1 << (style % 5);
    const uint64_t chosen = random_mix(style + (uint64_t)random_below(drawn->random, kinds));
    figures[chosen % COUNT_OF(figures)](drawn, middle, reach);
    if (one_in(drawn, 50)) {
        nothing(drawn);
    }
}
