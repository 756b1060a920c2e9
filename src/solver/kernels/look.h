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
    sector_set open;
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

/* Fills a slice, and sets for each ring the sectors that hold a target there or beyond. */
HOT_LOOP void decode(const horizon_walk *walk, int32_t base, const int32_t *codes, int32_t count,
                     target_slice *slice, sector_set *wanted) {
    const box_level points = walk->space->targets.levels[0];
    uint64_t *words = (uint64_t *)wanted;
    for (int32_t i = 0; i < count; i++) {
        const uint32_t code = (uint32_t)codes[i];
        put_target(slice, i, &points, base + (int32_t)(code >> BIT_NUMBER_BITS));
        words[word_of_code(code)] |= UINT64_C(1) << code % 64;
    }
    sector_set beyond = {0};
    for (int64_t ring = walk->view.rose.last_ring; ring >= 0; ring--) {
        wanted[ring] = beyond |= wanted[ring];
    }
}

/* Decides a slice of coded targets, against the segments that lie before any of them. */
KERNEL void fan_coded(const horizon_walk *walk, int32_t base, const int32_t *codes, int32_t count,
                      int32_t last_ring) {
    const look_space *space = walk->space;
    const float_point source = walk->view.rose.source;
    sector_set wanted[RINGS];
    memset(wanted, 0, (size_t)(last_ring + 1) * sizeof *wanted);
    target_slice slice;
    decode(walk, base, codes, count, &slice, wanted);
    fan_targets targets = {slice.x, slice.y, slice.items, count};
    const float reach = reach_of_targets(source, &targets);
    for (int32_t next = 0; next < walk->segment_count && targets.count > 0;
         next += SEGMENTS_AT_ONCE) {
        int32_t chosen[SEGMENTS_AT_ONCE + VECTOR_SLACK];
        const int32_t chosen_count =
            keep_meeting(space->segment_edges + next, space->segment_rings + next,
                         space->segment_positions + next,
                         min_int32(walk->segment_count - next, SEGMENTS_AT_ONCE), wanted, chosen);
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
LANEWISE void look_through(const sight *own, const horizon_walk *walk, int32_t last_ring,
                           deadline *timer) {
    look_space *space = walk->space;
    ints_store(space->segment_edges + walk->segment_count, ints_of(0));
    ints_store(space->segment_rings + walk->segment_count, ints_of(0));
    const int32_t cell_count = descend(own, &space->targets);
    for (int32_t first = 0, taken = 0; first < cell_count; first += taken) {
        const int32_t *cells = space->targets.lists[1] + first;
        taken = min_int32(cell_count - first, CELLS_AT_ONCE);
        while (cells[taken - 1] - cells[0] >= WIDEST_SPREAD) {
            taken--;
        }
        int32_t codes[CELLS_AT_ONCE * GROUP_SIZE + VECTOR_SLACK];
        const int32_t listed =
            list_point_codes(&own->from, &walk->view.rose, space, cells, taken, codes);
        const int32_t count = keep_open(walk->view.sets, codes, listed);
        space->pairs += listed;
        for (int32_t i = 0; i < count && deadline_allows(timer, LOOK_SLICE + walk->segment_count);
             i += LOOK_SLICE) {
            fan_coded(walk, cells[0] * GROUP_SIZE, codes + i, min_int32(count - i, LOOK_SLICE),
                      last_ring);
        }
    }
}

/* Appends narrower windows that cover the sectors of one that are open in a ring. */
KERNEL int32_t add_windows(window wider, sector_set open, int32_t ring, window *windows,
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

KERNEL void look_with_horizon(sight *own, float_box hull, const segment_index *segments,
                              look_space *space, deadline *timer) {
    const float_point source = {own->from.x[0], own->from.y[0]};
    horizon_walk walk;
    compass *rose = &walk.view.rose;
    sector_set *sets = walk.view.sets;
    walk.segments = segments;
    walk.space = space;
    walk.hull = lanes_of_box(hull);
    walk.long_from = floats_of(LONG_SEGMENT * segments->finest);
    own->view = &walk.view;
    compass_place(rose, source, segments->finest,
                  min_float(reach_of(hull, source), bulk_reach(source)));
    const int32_t last_ring = rose->last_ring;
    window windows[MOST_WINDOWS];
    windows[0] = (window){{UINT64_MAX, UINT64_MAX}, .shift = FULL_TURN_SHIFT};
    for (int32_t count = 1; count > 0 && deadline_allows(timer, 64);) {
        const window next = windows[--count];
        compass_aim(rose, next.end, next.shift);
        compass_end_at(rose, last_ring);
        sets[0] = next.open;
        const bool crowded = build_horizon(&walk, next.inner, next.shift > NARROWEST_SHIFT);
        sector_set *last = sets + rose->last_ring;
        if (crowded) {
            count = add_windows(next, *last, rose->last_ring, windows, count);
            *last = (sector_set){0};
        }
        const float radius =
            !is_empty(*last) ? INFINITY : ring_length(rose, rose->last_ring) * (1 + 0x1p-8F);
        own->reach = lanes_of_box(box_near(hull, source, radius));
        own->inner_ring = next.inner;
        if (deadline_allows(timer, walk.segment_count) && rose->last_ring >= next.inner) {
            memset(sets, 0, (size_t)next.inner * sizeof *sets);
            look_through(own, &walk, last_ring, timer);
        }
    }
}

/* The `count` segments in the hull are listed in the index's scratch memory. */
KERNEL void look_with_shadows(sight *own, float_box hull, const segment_index *segments,
                              int32_t count, look_space *space, deadline *timer) {
    const float_point source = {own->from.x[0], own->from.y[0]};
    const box_level *levels = space->targets.levels;
    shadow_list shadows;
    cast_shadows(segments, segments->boxes.lists[0], count, source, reach_of(hull, source),
                 &shadows);
    own->reach = lanes_of_box(hull);
    own->view = NULL;
    own->shadows = &shadows;
    const int32_t cell_count = descend(own, &space->targets);
    for (int32_t first = 0; first < cell_count && deadline_allows(timer, 64);
         first += CELLS_AT_ONCE) {
        int32_t numbers[CELLS_AT_ONCE * GROUP_SIZE + VECTOR_SLACK];
        const int32_t listed =
            list_point_numbers(&own->from, space, space->targets.lists[1] + first,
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

LANEWISE float_box box_in_reach(float_box area, const viewpoint *from) {
    const float_point half = {from->reach[0] / from->shrink_x[0],
                              from->reach[0] / from->shrink_y[0]};
    return (float_box){
        {max_float(area.low.x, from->x[0] - half.x), max_float(area.low.y, from->y[0] - half.y)},
        {min_float(area.high.x, from->x[0] + half.x), min_float(area.high.y, from->y[0] + half.y)}};
}

KERNEL void look(const segment_index *segments, float_point source, float cost, look_space *space,
                 deadline *timer) {
    sight own;
    own.from = viewpoint_of(&segments->view, source, cost, space);
    space->seen_count = 0;
    space->pairs = 0;
    float_box hull = choose_top_cells(&own, &space->targets.levels[space->targets.top]);
    if (own.top.count == 0) {
        return;
    }
    bool expects_few = segments->count <= FEW_SEGMENTS;
    if (space->reach < INFINITY) {
        hull = box_in_reach(hull, &own.from);
        expects_few |= (hull.high.x - hull.low.x) * (hull.high.y - hull.low.y) <
                       2 * FEW_SEGMENTS * segments->spacing * segments->spacing;
    }
    const int32_t count = expects_few ? segments_within(segments, hull, NO_FLOAT_BOX) : INT32_MAX;
    if (count <= FEW_SEGMENTS) {
        look_with_shadows(&own, hull, segments, count, space, timer);
    } else {
        look_with_horizon(&own, hull, segments, space, timer);
    }
}

#endif
