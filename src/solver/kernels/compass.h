/* Directions and distances around a source, in whole sectors and rings.
 *
 * Distances are |x| + |y|, and directions are measured along the unit diamond, which needs no
 * trigonometry. A compass divides the full turn, or a narrow window of it, into 128 sectors, and
 * distances into rings, four to each doubling. A set of sectors is two words. */
#ifndef LACAS_KERNELS_COMPASS_H
#define LACAS_KERNELS_COMPASS_H

#include "solver/kernels/segments.h"

enum { SECTORS = 128, RINGS = 64, NO_RING = RINGS - 1, RING_SHIFT = 21 };

/* Directions count 2^32 to the turn, and wrap around. Bearings count 2^31 from the compass's
 * heading, so that a span can go on past the end. */
enum { FULL_TURN_SHIFT = 24, HALF_TURN = 1 << 30 };

/* Added to a length's bits, it covers the rounding of two lengths from `nearest` on. */
enum { RING_MARGIN = 1 << 17 };

/* The sectors between two edges are the difference of two entries, in each word. Edge 1 is the
 * start of sector 0, and those past a full turn wrap around. */
#define BITS_BELOW(bit)                                                                            \
    ((bit) <= 0 ? 0 : (bit) >= 64 ? UINT64_MAX : (UINT64_C(1) << ((bit)&63)) - 1)
#define LOW_WORD(sector) (BITS_BELOW(sector) ^ BITS_BELOW((sector)-128))
#define HIGH_WORD(sector)                                                                          \
    (BITS_BELOW((sector)-64) ^ BITS_BELOW((sector) + 64) ^ BITS_BELOW((sector)-192))
#define EDGES_4(word, at) word(at), word((at) + 1), word((at) + 2), word((at) + 3)
#define EDGES_16(word, at)                                                                         \
    EDGES_4(word, at), EDGES_4(word, (at) + 4), EDGES_4(word, (at) + 8), EDGES_4(word, (at) + 12)
#define EDGES_64(word, at)                                                                         \
    EDGES_16(word, at), EDGES_16(word, (at) + 16), EDGES_16(word, (at) + 32),                      \
        EDGES_16(word, (at) + 48)
#define EDGES(word)                                                                                \
    { EDGES_64(word, -1), EDGES_64(word, 63), EDGES_64(word, 127), EDGES_64(word, 191) }
static const uint64_t edges[2][256] = {EDGES(LOW_WORD), EDGES(HIGH_WORD)};

enum { FIRST_EDGE = 1, LAST_EDGE = FIRST_EDGE + SECTORS };

/* Kernels pack these into 32 bits. */
typedef struct sector_span {
    uint8_t first, last; /* edges */
    uint8_t word;        /* twice a ring: its place in a table of sets */
    uint8_t unused;
} sector_span;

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
    rose->every_sector = ints_of(FIRST_EDGE | LAST_EDGE << 8);
    compass_end_at(rose, max_int32(top - base, 0));
}

LANEWISE uint64_t span_word(const sector_span *span, int32_t word) {
    return edges[word][span->first] ^ edges[word][span->last];
}

/* Whether a span has a sector of a set. */
LANEWISE bool span_meets(const sector_span *span, const uint64_t *set) {
    return ((span_word(span, 0) & set[0]) | (span_word(span, 1) & set[1])) != 0;
}

/* The least length from the source to each box. */
LANEWISE floats nearest_length(const compass *rose, box_lanes boxes) {
    return floats_max(floats_max(boxes.low_x - rose->source_x, rose->source_x - boxes.high_x),
                      floats_of(0)) +
           floats_max(floats_max(boxes.low_y - rose->source_y, rose->source_y - boxes.high_y),
                      floats_of(0));
}

/* Anticlockwise from the x axis: half a turn is the bits of a number from 2 to 4. Any value for no
 * length. */
LANEWISE turns direction_of(floats x, floats y, floats length) {
    return (turns)(3 - x / length) << 8 ^ (turns)((ints)y >> 31);
}

/* Twice the ring of a length. */
LANEWISE ints word_of(const compass *rose, floats length, ints base) {
    return ((ints)floats_max(floats_min(length, rose->last_length), rose->first_length) - base) >>
           RING_SHIFT << 1;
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
LANEWISE ints outer_span(const compass *rose, span_lanes span, floats near) {
    const edge_lanes outer = edges_of(rose, span, rose->minus_margin, rose->plus_margin);
    return lanes_choose(span.sure & (near >= rose->nearest),
                        outer.low | (outer.high + rose->one_edge) << 8, rose->every_sector) |
           word_of(rose, near, rose->ring_before) << 16;
}

LANEWISE ints box_spans(const compass *rose, box_lanes placed) {
    const box_lanes boxes = {placed.low_x - rose->source_x, placed.low_y - rose->source_y,
                             placed.high_x - rose->source_x, placed.high_y - rose->source_y};
    const ints above = boxes.low_y > 0;
    const ints below = boxes.high_y < 0;
    const ints right = boxes.low_x > 0;
    const ints left = boxes.high_x < 0;
    const floats a_x = floats_choose(above | (left & ~below), boxes.high_x, boxes.low_x);
    const floats a_y = floats_choose(left | (below & ~right), boxes.high_y, boxes.low_y);
    const floats b_x = floats_choose(below | (left & ~above), boxes.high_x, boxes.low_x);
    const floats b_y = floats_choose(right | (below & ~left), boxes.high_y, boxes.low_y);
    return outer_span(rose,
                      span_between(rose, direction_of(a_x, a_y, diamond_length(a_x, a_y)),
                                   direction_of(b_x, b_y, diamond_length(b_x, b_y))),
                      nearest_length(rose, placed));
}

#endif
