/* Builds the horizon: for each ring around a source, the sectors that are hidden from there on.
 *
 * Boxes of segments are opened nearest first, and those already hidden are passed over. The walk
 * ends when every sector is closed, so its work follows what the source sees. */
#ifndef LACAS_KERNELS_HORIZON_H
#define LACAS_KERNELS_HORIZON_H

#include "solver/kernels/chains.h"
#include "solver/kernels/stretches.h"

/* With this many segments in view and sectors still open, the sectors are too wide. */
enum { SEGMENTS_IN_ONE_WINDOW = 512 };

/* Its far end must be so many times farther than its nearest point for a segment to count as long.
 */
#define LONG_SEGMENT 4.0F

enum { NO_BOX = -1, HEIGHT_BITS = 3 };

typedef struct horizon_walk {
    horizon view;
    box_lanes hull;   /* around the source and its targets; other segments do not matter */
    floats long_from; /* no segment that ends nearer is long */
    const segment_index *segments;
    look_space *space;
    int32_t heads[RINGS]; /* of the lists of boxes that wait in each ring */
    uint64_t waiting;     /* a bit for each such list */
    int32_t box_count, segment_count;
} horizon_walk;

HOT_LOOP void queue_boxes(horizon_walk *walk, int32_t height, int32_t group) {
    const look_space *space = walk->space;
    const int32_t first = walk->box_count;
    int32_t rings[GROUP_SIZE];
    uint32_t chosen = 0;
    for (int32_t lane = 0; lane < GROUP_SIZE; lane += FLOAT_LANES) {
        const box_lanes boxes =
            boxes_load(&walk->segments->boxes.levels[height], group * GROUP_SIZE + lane);
        const uint32_t inside = ints_bits(boxes_meet(boxes, &walk->hull));
        if (inside != 0) {
            const cone_lanes cones = box_cones(&walk->view.rose, boxes);
            ints_store(space->box_edges + first + lane, cones.edges);
            ints_store(rings + lane, cones.ring >> SET_SHIFT);
            chosen |= inside << lane;
        }
    }
    uint64_t waiting = walk->waiting;
    for (; chosen != 0; chosen &= chosen - 1) {
        const int32_t entry = first + __builtin_ctz(chosen);
        const int32_t ring = rings[entry - first];
        space->box_links[entry] = walk->heads[ring];
        walk->heads[ring] = entry;
        waiting |= UINT64_C(1) << ring;
    }
    space->box_groups[first / GROUP_SIZE] = group << HEIGHT_BITS | height;
    walk->waiting = waiting;
    walk->box_count += GROUP_SIZE;
}

/* Returns those of the `chosen` that it listed: the others lie outside the window. */
LANEWISE uint32_t list_segments(horizon_walk *walk, cone_lanes outer, int32_t first,
                                uint32_t chosen) {
    if (walk->view.rose.is_window) {
        chosen &= ints_bits((outer.edges >> 16 > (FIRST_EDGE + 1) << SET_SHIFT) &
                            ((outer.edges & UINT16_MAX) < (LAST_EDGE - 1) << SET_SHIFT));
    }
    const int32_t count = walk->segment_count;
    int32_t *const lists[] = {walk->space->segment_edges, walk->space->segment_rings,
                              walk->space->segment_positions};
    floats_pack(lists[0] + count, (floats)outer.edges, chosen);
    floats_pack(lists[1] + count, (floats)outer.ring, chosen);
    floats_pack(lists[2] + count, indices_from(first), chosen);
    walk->segment_count = count + lanes_set(chosen);
    return chosen;
}

/* Lists a vector of segments with their cones, and closes the sectors that they cover. */
LANEWISE void add_segments(horizon_walk *walk, int32_t first) {
    const compass *rose = &walk->view.rose;
    const segment_index *segments = walk->segments;
    const box_lanes boxes = boxes_load(&segments->boxes.levels[0], first);
    const ints inside = boxes_meet(boxes, &walk->hull);
    uint32_t chosen = ints_bits(inside);
    if (chosen == 0) {
        return;
    }
    const floats near = nearest_length(boxes_seen_by(rose, boxes));
    const box_lanes ends = {floats_load(segments->rounded.a_x + first) - rose->source_x,
                            floats_load(segments->rounded.a_y + first) - rose->source_y,
                            floats_load(segments->rounded.b_x + first) - rose->source_x,
                            floats_load(segments->rounded.b_y + first) - rose->source_y};
    const floats a_length = diamond_length(ends.low_x, ends.low_y);
    const floats b_length = diamond_length(ends.high_x, ends.high_y);
    const floats far = floats_max(a_length, b_length);
    const turns a = direction_of(ends.low_x, ends.low_y, a_length);
    const turns b = direction_of(ends.high_x, ends.high_y, b_length);
    span_lanes span = span_between(rose, a, b);
    span.sure &= inside & (floats_min(a_length, b_length) >= rose->nearest);
    cover_lanes cover;
    cover_with(&cover, rose, span, far, span.sure);
    chosen = list_segments(walk, outer_cone(rose, span, near), first, chosen);
#pragma GCC unroll 16
    for (int32_t lane = 0; lane < FLOAT_LANES; lane++) {
        close_sectors(&walk->view, &cover, lane);
    }
    const uint32_t stretched =
        chosen & floats_less(floats_max(near * LONG_SEGMENT, walk->long_from), far);
    if (stretched != 0) {
        close_with_stretches(&walk->view, segments, first, ends, stretched);
    }
    if (segments->joined != NULL) {
        const edge_lanes owned = edges_of(rose, span, rose->plus_margin, rose->plus_margin);
        chosen &= ints_bits(span.sure & (owned.high > owned.low));
        if (chosen != 0) {
            close_with_chains(&walk->view, segments, first, chosen, a, b, far);
        }
    }
}

HOT_LOOP void add_segment_group(horizon_walk *walk, int32_t group) {
#pragma GCC unroll 1
    for (int32_t lane = 0; lane < GROUP_SIZE; lane += FLOAT_LANES) {
        add_segments(walk, group * GROUP_SIZE + lane);
    }
}

LANEWISE void open_group(horizon_walk *walk, int32_t height, int32_t group) {
    height > 0 ? queue_boxes(walk, height, group) : add_segment_group(walk, group);
}

/* Opens the boxes of a ring that are not hidden, and those that this adds to it. */
LANEWISE void open_ring(horizon_walk *walk, int32_t ring) {
    const look_space *space = walk->space;
    for (int32_t entry = walk->heads[ring]; entry != NO_BOX; entry = walk->heads[ring]) {
        walk->heads[ring] = space->box_links[entry];
        if (bits_meet(sectors_between((uint32_t)space->box_edges[entry]), walk->view.sets[ring])) {
            const int32_t name = space->box_groups[(uint32_t)entry / GROUP_SIZE];
            open_group(walk, (name & ((1 << HEIGHT_BITS) - 1)) - 1,
                       (name >> HEIGHT_BITS) * GROUP_SIZE + (entry & (GROUP_SIZE - 1)));
        }
    }
    walk->waiting &= ~(UINT64_C(1) << ring);
}

/* Turns what is hidden from each ring on into what is open in it, for the rings after one up to
 * another. */
LANEWISE void settle_rings(sector_set *sets, int32_t ring, int32_t last) {
    sector_set open = sets[ring];
    for (sector_set *set = sets + ring + 1; set <= sets + last; set++) {
        *set = open &= ~*set;
    }
}

/* Fills the sets, given what is open in ring 0, and lists the segments that may hide what is left.
 * The compass then ends at the first ring that is wholly closed, if there is one. It also ends
 * where too many segments lie beyond `inner`, if it may: then it returns true, and nothing from
 * that ring on is decided. */
KERNEL bool build_horizon(horizon_walk *walk, int32_t inner, bool may_narrow) {
    compass *rose = &walk->view.rose;
    sector_set *sets = walk->view.sets;
    const box_levels *boxes = &walk->segments->boxes;
    memset(sets + 1, 0, (size_t)(rose->last_ring + 1) * sizeof *sets);
    for (int32_t ring = 0; ring < RINGS; ring += FLOAT_LANES) {
        ints_store(walk->heads + ring, ints_of(NO_BOX));
    }
    walk->waiting = 0;
    walk->view.open = sets[0];
    walk->box_count = walk->segment_count = 0;
    for (int32_t group = 0; group < group_count(boxes->levels[boxes->top].count); group++) {
        open_group(walk, boxes->top, group);
    }
    int32_t ring = 0;
    for (int32_t within = 0; walk->waiting != 0;) {
        const int32_t next = __builtin_ctzll(walk->waiting);
        settle_rings(sets, ring, next);
        ring = next;
        within = ring <= inner ? walk->segment_count : within;
        const bool closed = is_empty(sets[ring]);
        if (closed || (may_narrow && walk->segment_count - within > SEGMENTS_IN_ONE_WINDOW)) {
            compass_end_at(rose, ring);
            return !closed;
        }
        walk->view.open = sets[ring];
        open_ring(walk, ring);
    }
    settle_rings(sets, ring, rose->last_ring);
    return false;
}

#endif
