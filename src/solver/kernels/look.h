/* The look: which targets a source may improve and sees.
 *
 * Among many segments, a horizon drops most targets, and the fan decides the rest against the few
 * segments that lie in their directions. Sectors that stay open are looked through again, in
 * narrower windows. Among few segments, their shadows do both. */
#ifndef LACAS_KERNELS_LOOK_H
#define LACAS_KERNELS_LOOK_H

#include "solver/kernels/horizon.h"
#include "solver/kernels/targets.h"

/* Up to this many shadows cost less than a horizon. */
enum { FEW_SEGMENTS = 12 };

/* Targets that go to the fan together. They are neighbours, so few segments lie before them. */
enum { LOOK_SLICE = 64, SEGMENTS_AT_ONCE = 256 };

/* A window spreads some sectors over its own, each over eight, and keeps a closed one's worth on
 * either side, where segments still count that only just miss. Three such steps reach the limit of
 * precision. */
enum {
    ZOOM_SHIFT = 3,
    WINDOW_SECTORS = (SECTORS >> ZOOM_SHIFT) - 2,
    NARROWEST_SHIFT = FULL_TURN_SHIFT - 3 * ZOOM_SHIFT
};

/* Each step leaves at most ten windows waiting. */
enum { MOST_WINDOWS = 32 };

typedef struct window {
    uint64_t open[2];
    uint32_t end; /* the direction */
    int32_t shift;
    int32_t inner; /* the first ring whose targets are still to decide */
} window;

typedef struct target_slice {
    float x[LOOK_SLICE + 2 * VECTOR_SLACK], y[LOOK_SLICE + 2 * VECTOR_SLACK];
    int32_t items[LOOK_SLICE + 2 * VECTOR_SLACK];
} target_slice;

LANEWISE void put_target(target_slice *slice, int32_t place, const box_level *points,
                         int32_t target) {
    slice->items[place] = target;
    slice->x[place] = points->low_x[target];
    slice->y[place] = points->low_y[target];
}

LANEWISE void note_seen(look_space *space, const fan_targets *targets) {
    for (int32_t i = 0; i < targets->count; i += FLOAT_LANES) {
        ints_store(space->seen + space->seen_count + i, (ints)floats_load(targets->items + i));
    }
    space->seen_count += targets->count;
}

/* Lists the walk's segments, from `*next` on, that lie before a wanted sector, until the fan has
 * enough. */
HOT_LOOP int32_t list_before(const horizon_walk *walk, const uint64_t *wanted, int32_t *next,
                             int32_t *chosen) {
    const sector_span *spans = span_at(walk->space->segment_spans, 0);
    const int32_t *positions = walk->space->segment_positions;
    const int64_t end = min_int32(walk->segment_count, *next + SEGMENTS_AT_ONCE);
    int64_t count = 0;
#pragma GCC unroll 2
    for (int64_t i = *next; i < end; i++) {
        chosen[count] = positions[i];
        count += span_meets(spans + i, wanted + spans[i].word);
    }
    *next = (int32_t)end;
    return (int32_t)count;
}

/* Decides a slice of coded targets, against the segments that lie before any of them. */
KERNEL void fan_coded(const horizon_walk *walk, const int32_t *cells, const int32_t *codes,
                      int32_t count, int32_t last_ring) {
    const box_level points = walk->space->targets.levels[0];
    const float_point source = walk->view.rose.source;
    /* By ring, the sectors that hold a target there or beyond. */
    uint64_t wanted[2 * RINGS];
    memset(wanted, 0, (size_t)(last_ring + 1) * 2 * sizeof *wanted);
    target_slice slice;
    for (int32_t i = 0; i < count; i++) {
        const uint32_t code = (uint32_t)codes[i];
        put_target(&slice, i, &points,
                   cells[(uint16_t)code / GROUP_SIZE] * GROUP_SIZE + (int32_t)(code % GROUP_SIZE));
        wanted[code >> (PLACE_BITS + 6)] |= UINT64_C(1) << (code >> PLACE_BITS) % 64;
    }
    uint64_t beyond[2] = {0};
    for (int32_t ring = walk->view.rose.last_ring; ring >= 0; ring--) {
        wanted[2 * ring] = beyond[0] |= wanted[2 * ring];
        wanted[2 * ring + 1] = beyond[1] |= wanted[2 * ring + 1];
    }
    fan_targets targets = {slice.x, slice.y, slice.items, count};
    const float reach = reach_of_targets(source, &targets);
    for (int32_t next = 0; next < walk->segment_count && targets.count > 0;) {
        int32_t chosen[SEGMENTS_AT_ONCE];
        const int32_t chosen_count = list_before(walk, wanted, &next, chosen);
        for (int32_t first = 0; first < chosen_count && targets.count > 0; first += FAN_SEGMENTS) {
            shadow_list shadows;
            cast_shadows(walk->segments, chosen + first,
                         min_int32(chosen_count - first, FAN_SEGMENTS), source, reach, &shadows);
            drop_hidden(&shadows, source, &targets);
        }
    }
    note_seen(walk->space, &targets);
}

/* `last_ring` is the one at which the compass ended when the segments were listed. */
LANEWISE void look_through(const viewpoint *from, const horizon_walk *walk, int32_t last_ring,
                           deadline *timer) {
    look_space *space = walk->space;
    const int32_t cell_count = descend(from, &space->targets);
    for (int32_t first = 0; first < cell_count; first += CELLS_AT_ONCE) {
        const int32_t *cells = space->targets.lists[1] + first;
        int32_t codes[CELLS_AT_ONCE * GROUP_SIZE + VECTOR_SLACK];
        const int32_t listed =
            list_point_codes(from, space->targets.levels, cells,
                             min_int32(cell_count - first, CELLS_AT_ONCE), codes);
        const int32_t count = keep_open(walk->view.sets, codes, listed);
        space->pairs += listed;
        for (int32_t i = 0; i < count && deadline_allows(timer, LOOK_SLICE + walk->segment_count);
             i += LOOK_SLICE) {
            fan_coded(walk, cells, codes + i, min_int32(count - i, LOOK_SLICE), last_ring);
        }
    }
}

LANEWISE bool has_sector(const uint64_t *set, int32_t sector) {
    return sector < SECTORS && (set[sector / 64] >> sector % 64 & 1) != 0;
}

/* Appends narrower windows that cover the sectors of one that are open in a ring. */
KERNEL int32_t add_windows(window wider, const uint64_t *open, int32_t ring, window *windows,
                           int32_t count) {
    for (int32_t first = 0; first < SECTORS;
         first += has_sector(open, first) ? WINDOW_SECTORS : 1) {
        if (!has_sector(open, first)) {
            continue;
        }
        window *next = &windows[count++];
        *next = (window){
            {0},
            wider.end + ((uint32_t)(first + WINDOW_SECTORS + 1 - SECTORS) << (wider.shift + 1)),
            wider.shift - ZOOM_SHIFT,
            ring};
        for (int32_t i = 1; i <= WINDOW_SECTORS; i++) {
            next->open[i / 8] |= (uint64_t)(has_sector(open, first + i - 1) ? UINT8_MAX : 0)
                                 << i % 8 * 8;
        }
    }
    return count;
}

KERNEL void look_with_horizon(viewpoint *from, float_box hull, const segment_index *segments,
                              look_space *space, deadline *timer) {
    const float_point source = {from->x[0], from->y[0]};
    horizon_walk walk;
    compass *rose = &walk.view.rose;
    uint64_t *sets = walk.view.sets;
    walk.segments = segments;
    walk.space = space;
    walk.hull = lanes_of_box(hull);
    walk.long_from = floats_of(LONG_SEGMENT * segments->finest);
    from->view = &walk.view;
    /* Most of a frame lies within a few units, so rings are not spent on far outliers. */
    compass_place(rose, source, segments->finest,
                  min_float(reach_of(hull, source), 8 * max_float(magnitude_of(source), 1)));
    const int32_t last_ring = rose->last_ring;
    window windows[MOST_WINDOWS];
    windows[0] = (window){{UINT64_MAX, UINT64_MAX}, .shift = FULL_TURN_SHIFT};
    for (int32_t count = 1; count > 0 && deadline_allows(timer, 64);) {
        const window next = windows[--count];
        compass_aim(rose, next.end, next.shift);
        compass_end_at(rose, last_ring);
        memcpy(sets, next.open, sizeof next.open);
        const bool crowded = build_horizon(&walk, next.inner, next.shift > NARROWEST_SHIFT);
        uint64_t *last = sets + 2 * rose->last_ring;
        if (crowded) {
            count = add_windows(next, last, rose->last_ring, windows, count);
            last[0] = last[1] = 0;
        }
        const float radius = (last[0] | last[1]) != 0
                                 ? INFINITY
                                 : ring_length(rose, rose->last_ring) * (1 + 0x1p-8F);
        from->reach = lanes_of_box(box_near(hull, source, radius));
        from->inner_word = 2 * next.inner;
        if (deadline_allows(timer, walk.segment_count) && rose->last_ring >= next.inner) {
            memset(sets, 0, (size_t)from->inner_word * sizeof *sets);
            look_through(from, &walk, last_ring, timer);
        }
    }
}

KERNEL void look_with_shadows(viewpoint *from, float_box hull, const segment_index *segments,
                              look_space *space, deadline *timer) {
    const float_point source = {from->x[0], from->y[0]};
    const box_level *levels = space->targets.levels;
    shadow_list shadows;
    const int32_t count = segments_within(segments, hull, NO_FLOAT_BOX);
    cast_shadows(segments, segments->boxes.lists[0], count, source, reach_of(hull, source),
                 &shadows);
    from->reach = lanes_of_box(hull);
    from->view = NULL;
    from->shadows = &shadows;
    const int32_t cell_count = descend(from, &space->targets);
    for (int32_t first = 0; first < cell_count && deadline_allows(timer, 64);
         first += CELLS_AT_ONCE) {
        int32_t numbers[CELLS_AT_ONCE * GROUP_SIZE + VECTOR_SLACK];
        const int32_t listed =
            list_point_numbers(from, levels, space->targets.lists[1] + first,
                               min_int32(cell_count - first, CELLS_AT_ONCE), numbers);
        space->pairs += listed;
        for (int32_t done = 0; done < listed; done += LOOK_SLICE) {
            target_slice slice;
            fan_targets targets = {slice.x, slice.y, slice.items,
                                   min_int32(listed - done, LOOK_SLICE)};
            for (int32_t i = 0; i < targets.count; i++) {
                put_target(&slice, i, &levels[0], numbers[done + i]);
            }
            pad_targets(&targets, source);
            drop_hidden(&shadows, source, &targets);
            note_seen(space, &targets);
        }
    }
}

KERNEL void look(const segment_index *segments, float_point source, float cost, look_space *space,
                 deadline *timer) {
    /* With the widening of floors and ceilings, this covers the rounding of costs and lengths. */
    const float margin = 0x1p-19F * magnitude_of(source) + 0x1p-20F * cost;
    viewpoint from;
    from.x = floats_of(source.x);
    from.y = floats_of(source.y);
    from.shrink_x = floats_of(segments->view.shrink.x);
    from.shrink_y = floats_of(segments->view.shrink.y);
    from.low_cost = floats_of(cost - margin);
    from.high_cost = floats_of(cost + margin);
    from.least_excess = from.low_cost - from.x * from.shrink_x;
    space->seen_count = 0;
    space->pairs = 0;
    const float_box hull = mark_top_cells(&from, &space->targets.levels[space->targets.top]);
    if (from.top_alive != 0) {
        (segments->count <= FEW_SEGMENTS ? look_with_shadows
                                         : look_with_horizon)(&from, hull, segments, space, timer);
    }
}

#endif
