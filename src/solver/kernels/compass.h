/* Directions and distances around a source, in whole sectors and rings.
 *
 * Distances are |x| + |y|, and directions are measured along the unit diamond, which needs no
 * trigonometry. A compass divides the full turn, or a narrow window of it, into 128 sectors, and
 * distances into rings, four to each doubling. */
#ifndef LACAS_KERNELS_COMPASS_H
#define LACAS_KERNELS_COMPASS_H

#include "solver/kernels/segments.h"

enum { SECTORS = 128, RINGS = 64, NO_RING = RINGS - 1, RING_SHIFT = 21 };

/* Directions count 2^32 to the turn, and wrap around. Bearings count 2^31 from the compass's
 * heading, so that a span can go on past the end. */
enum { FULL_TURN_SHIFT = 24, HALF_TURN = 1 << 30 };

/* Added to a length's bits, it covers the rounding of two lengths from `nearest` on. */
enum { RING_MARGIN = 1 << 17 };

typedef wide_bits sector_set;

/* Hot loops name the sets of a table by their offsets in bytes. */
enum { SET_SHIFT = 4 };

/* The sectors between two edges are the difference of two entries. Edge 1 is the start of sector 0,
 * and those past a full turn wrap around. */
#define BITS_BELOW(bit)                                                                            \
    ((bit) <= 0 ? 0 : (bit) >= 64 ? UINT64_MAX : (UINT64_C(1) << ((bit)&63)) - 1)
#define EDGE(at)                                                                                   \
    {                                                                                              \
        BITS_BELOW(at) ^ BITS_BELOW((at)-128),                                                     \
            BITS_BELOW((at) + 64) ^ BITS_BELOW((at)-64) ^ BITS_BELOW((at)-192)                     \
    }
#define EDGES_4(at) EDGE(at), EDGE((at) + 1), EDGE((at) + 2), EDGE((at) + 3)
#define EDGES_16(at) EDGES_4(at), EDGES_4((at) + 4), EDGES_4((at) + 8), EDGES_4((at) + 12)
#define EDGES_64(at) EDGES_16(at), EDGES_16((at) + 16), EDGES_16((at) + 32), EDGES_16((at) + 48)
static const sector_set edges[256] = {EDGES_64(-1), EDGES_64(63), EDGES_64(127), EDGES_64(191)};

enum { FIRST_EDGE = 1, LAST_EDGE = FIRST_EDGE + SECTORS };

/* Sectors and rings, all as offsets. */
typedef struct cone_lanes {
    ints edges; /* the first, and the last in the high half */
    ints ring;
} cone_lanes;

/* The numbers that every lane needs are spread out once. */
typedef struct compass {
    floats source_x, source_y;
    floats nearest; /* from here on, two bearings together are off by less than the margin */
    floats first_length,
        last_length; /* lengths are clamped to these, which are in the first and last ring */
    ints ring_base, ring_before, ring_beyond;
    turns heading;
    ints plus_margin, minus_margin; /* both with the offset from sectors to edges */
    ints one_edge, widest, every_sector;
    float_point source;
    float magnitude;
    int32_t margin, shift; /* from bearings to sectors */
    int32_t last_ring;
    bool is_window;
} compass;

/* A window lies at the end of the bearings, where every span that meets it arrives without
 * wrapping. With M the source's magnitude, a bearing is off by under 80 M / length + 256. */
LANEWISE void compass_aim(compass *rose, uint32_t end, int32_t shift) {
    rose->is_window = shift != FULL_TURN_SHIFT;
    rose->heading = (turns)ints_of((int32_t)end);
    rose->shift = shift;
    rose->margin = 1 << (shift - 4);
    rose->nearest = floats_of(rose->magnitude * 256 / (float)rose->margin);
    const uint32_t offset = ((uint32_t)(SECTORS + FIRST_EDGE) << shift) - (1U << 31);
    rose->plus_margin = ints_of((int32_t)(offset + (uint32_t)rose->margin));
    rose->minus_margin = ints_of((int32_t)(offset - (uint32_t)rose->margin));
    rose->widest = ints_of(HALF_TURN - 2 * rose->margin);
}

LANEWISE int32_t ring_number(float length) {
    return ((ints)floats_of(length))[0] >> RING_SHIFT;
}

/* Where a ring starts. */
LANEWISE float ring_length(const compass *rose, int32_t ring) {
    return ((floats)(rose->ring_base + (ring << RING_SHIFT)))[0];
}

LANEWISE void compass_end_at(compass *rose, int32_t ring) {
    rose->last_ring = ring;
    rose->last_length = floats_of(ring_length(rose, ring));
}

/* The rings cover lengths from about `finest` to `farthest`, as far as precision and their number
 * allow. */
LANEWISE void compass_place(compass *rose, float_point source, float finest, float farthest) {
    rose->source = source;
    rose->source_x = floats_of(source.x);
    rose->source_y = floats_of(source.y);
    rose->magnitude = magnitude_of(source);
    const int32_t top = ring_number(farthest);
    const int32_t base =
        max_int32(ring_number(max_float(finest, 0x1p-12F * rose->magnitude)), top - (NO_RING - 1));
    rose->ring_base = ints_of(base << RING_SHIFT);
    rose->ring_before = rose->ring_base + RING_MARGIN;
    rose->ring_beyond = rose->ring_base - RING_MARGIN - (1 << RING_SHIFT);
    rose->first_length = (floats)rose->ring_before;
    rose->one_edge = ints_of(1);
    rose->every_sector = ints_of((FIRST_EDGE | LAST_EDGE << 16) << SET_SHIFT);
    compass_end_at(rose, max_int32(top - base, 0));
}

LANEWISE sector_set set_at(const sector_set *table, uint32_t offset) {
    return *(const sector_set *)((const char *)table + offset);
}

LANEWISE sector_set sectors_between(uint32_t both_edges) {
    return set_at(edges, (uint16_t)both_edges) ^ set_at(edges, both_edges >> 16);
}

LANEWISE bool has_sector(sector_set set, int32_t sector) {
    return sector < SECTORS && (set[sector / 64] >> sector % 64 & 1) != 0;
}

LANEWISE bool is_empty(sector_set set) {
    return !bits_meet(set, set);
}

/* Copies the items whose cones meet the set of their ring, and returns their number. Cones must
 * fill the last vector. Storing a vector at a time keeps the stores from holding up the loads. */
HOT_LOOP int32_t keep_meeting(const int32_t *both_edges, const int32_t *rings, const int32_t *items,
                              int32_t count, const sector_set *sets, int32_t *out) {
    int32_t kept = 0;
    for (int64_t first = 0; first < count; first += FLOAT_LANES) {
        uint32_t chosen = 0;
#pragma GCC unroll 16
        for (int64_t i = FLOAT_LANES - 1; i >= 0; i--) {
            chosen = 2 * chosen + bits_meet(sectors_between((uint32_t)both_edges[first + i]),
                                            set_at(sets, (uint32_t)rings[first + i]));
        }
        floats_pack(out + kept, floats_load(items + first), chosen);
        kept += lanes_set(chosen & first_lanes(count - (int32_t)first, FLOAT_LANES));
    }
    return kept;
}

LANEWISE box_lanes boxes_seen_by(const compass *rose, box_lanes boxes) {
    return (box_lanes){boxes.low_x - rose->source_x, boxes.low_y - rose->source_y,
                       boxes.high_x - rose->source_x, boxes.high_y - rose->source_y};
}

/* The least length to each box, given as offsets from the source. */
LANEWISE floats nearest_length(box_lanes boxes) {
    return floats_max(floats_max(boxes.low_x, -boxes.high_x), floats_of(0)) +
           floats_max(floats_max(boxes.low_y, -boxes.high_y), floats_of(0));
}

/* Anticlockwise from the x axis: half a turn is the bits of a number from 2 to 4. Any value for no
 * length. */
LANEWISE turns direction_of(floats x, floats y, floats length) {
    return (turns)(3 - x / length) << 8 ^ (turns)((ints)y >> 31);
}

LANEWISE ints ring_of(const compass *rose, floats length, ints base) {
    return ((ints)floats_max(floats_min(length, rose->last_length), rose->first_length) - base) >>
           RING_SHIFT;
}

/* The bearings between two directions, the short way round. */
typedef struct span_lanes {
    turns low, high;
    ints sure; /* not so if the line passes too near the source to tell which way that is */
} span_lanes;

LANEWISE span_lanes span_between(const compass *rose, turns a, turns b) {
    const ints turn = (ints)(b - a);
    const turns low = (a - rose->heading + (turns)ints_min(turn, ints_of(0))) >> 1;
    const turns width = (turns)ints_max(turn, (ints)(a - b)) >> 1;
    return (span_lanes){low, low + width, (ints)width < rose->widest};
}

/* The edges of the sectors that hold a span's two ends, each moved by a margin. */
typedef struct edge_lanes {
    ints low, high;
} edge_lanes;

LANEWISE edge_lanes edges_of(const compass *rose, span_lanes span, ints low_margin,
                             ints high_margin) {
    const turns low = span.low + (turns)low_margin;
    const turns high = span.high + (turns)high_margin;
    if (!rose->is_window) {
        return (edge_lanes){(ints)(low >> FULL_TURN_SHIFT), (ints)(high >> FULL_TURN_SHIFT)};
    }
    /* The first and the last sector of a window are closed from the start, so they can stand for
     * all beyond. */
    const ints first = rose->one_edge;
    const ints last = ints_of(LAST_EDGE - 1);
    return (edge_lanes){ints_min(ints_max((ints)low >> rose->shift, first), last),
                        ints_min(ints_max((ints)high >> rose->shift, first), last)};
}

/* Every sector that something within a span may touch, and the nearest ring in which it may hide
 * anything. */
LANEWISE cone_lanes outer_cone(const compass *rose, span_lanes span, floats near) {
    const edge_lanes outer = edges_of(rose, span, rose->minus_margin, rose->plus_margin);
    const ints both = outer.low << SET_SHIFT | (outer.high + rose->one_edge) << (16 + SET_SHIFT);
    return (cone_lanes){(ints)floats_by_sign(span.sure & (near >= rose->nearest), (floats)both,
                                             (floats)rose->every_sector),
                        ring_of(rose, near, rose->ring_before) << SET_SHIFT};
}

/* The signs of a box's sides tell which two corners bound its directions. */
LANEWISE cone_lanes box_cones(const compass *rose, box_lanes placed) {
    const box_lanes boxes = boxes_seen_by(rose, placed);
    const ints not_above = (ints)boxes.low_y;
    const ints below = (ints)boxes.high_y;
    const ints not_right = (ints)boxes.low_x;
    const ints left = (ints)boxes.high_x;
    const floats a_x = floats_by_sign(not_above & ~(left & ~below), boxes.low_x, boxes.high_x);
    const floats a_y = floats_by_sign(left | (below & not_right), boxes.high_y, boxes.low_y);
    const floats b_x = floats_by_sign(below | (left & not_above), boxes.high_x, boxes.low_x);
    const floats b_y = floats_by_sign(not_right & ~(below & ~left), boxes.low_y, boxes.high_y);
    const turns a = direction_of(a_x, a_y, diamond_length(a_x, a_y));
    const turns b = direction_of(b_x, b_y, diamond_length(b_x, b_y));
    return outer_cone(rose, span_between(rose, a, b), nearest_length(boxes));
}

#endif
