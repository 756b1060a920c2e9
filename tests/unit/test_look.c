/* The fan and the look, against exact integer arithmetic. */
#include "program/support/hash.h"
#include "solver/spatial/target_set.h"
#include "worlds.h"

#include <stdlib.h>

enum { SOURCES = 4, STEPS_TRIED = 200, HUGE_COUNT = 800000 };

/* Costs count in the world's integer units. */
typedef struct target {
    double floor, ceiling;
    bool visible[SOURCES];
} target;

typedef struct scene {
    const test_world *made;
    const point *points;
    target *targets;
    int32_t sources[SOURCES];
    double costs[SOURCES];
    bool is_turned;
    arena memory;
    deadline timer;
} scene;

static int32_t name_of(int32_t item) {
    return item < 0 ? ~item : item;
}

static double arrival_at(const scene *set, int32_t source, int32_t name) {
    return set->costs[source] +
           reference_distance(set->made->spots[set->sources[source]], set->made->spots[name]);
}

/* Budgets are open, or those of an ellipse, or within a rounding of the first source's arrival, or
 * open for a few. */
static void choose_budgets(random_source *random, scene *set) {
    const test_world *made = set->made;
    const int32_t style = made->count > HUGE_COUNT / 2 ? 4 : random_below(random, 5);
    const double bound =
        arrival_at(set, 0, made->goal) * (1 + random_unit(random) * random_unit(random));
    for (int32_t i = 0; i < made->count; i++) {
        const double arrival = arrival_at(set, 0, i);
        const double slack = random_below(random, 3) == 0 ? -0.01 : 0x1p-40;
        set->targets[i].ceiling =
            style < 2    ? INFINITY
            : style == 2 ? bound - reference_distance(made->spots[i], made->spots[made->goal])
                         : arrival * (1 + slack);
        if (style == 4) {
            set->targets[i].ceiling = random_below(random, made->count) < 40 ? INFINITY : -INFINITY;
        }
        set->targets[i].floor = style == 3 ? arrival * (1 - 0x1p-40) : 0;
    }
}

static scene make_scene(random_source *random, const test_world *made) {
    scene set = {made, (const point *)made->world.points, .timer = {.due = INFINITY}};
    arena_reset(&set.memory, SIZE_MAX / 8);
    set.targets = require(ARENA_ARRAY(&set.memory, target, made->count));
    for (int32_t source = 0; source < SOURCES; source++) {
        set.sources[source] = source == 0 ? made->start : random_below(random, made->count);
        set.costs[source] =
            reference_distance(made->spots[made->start], made->spots[set.sources[source]]);
        for (int32_t i = 0; i < made->count; i++) {
            set.targets[i].visible[source] = world_allows(made, set.sources[source], i);
        }
    }
    choose_budgets(random, &set);
    set.is_turned = random_below(random, 2) == 0;
    return set;
}

/* Every `wanted` target must be listed once, and a hidden one only in doubt. */
static void check_listed(scene *set, int32_t source, const int32_t *items, int32_t count,
                         bool by_budget) {
    const arena_mark mark = set->memory.top;
    bool *listed = require(arena_filled(&set->memory, set->made->count, sizeof *listed, 0));
    int32_t wrong = 0;
    for (int32_t i = 0; i < count; i++) {
        wrong +=
            listed[name_of(items[i])] || (items[i] >= 0 && !set->targets[items[i]].visible[source]);
        listed[name_of(items[i])] = true;
    }
    int32_t missing = 0;
    for (int32_t i = 0; i < set->made->count; i++) {
        const target *own = &set->targets[i];
        const double arrival = arrival_at(set, source, i);
        missing += own->visible[source] && !listed[i] &&
                   (!by_budget || (own->floor <= arrival && arrival < own->ceiling));
    }
    CU_ASSERT_EQUAL(wrong, 0);
    CU_ASSERT_EQUAL(missing, 0);
    arena_rewind(&set->memory, mark);
}

static void check_fan(scene *set, const segment_index *segments) {
    const point from = set->points[set->sources[0]];
    const int64_t room = set->made->count + 2 * VECTOR_SLACK;
    fan_targets seen = {require(ARENA_ARRAY(&set->memory, float, room)),
                        require(ARENA_ARRAY(&set->memory, float, room)),
                        require(ARENA_ARRAY(&set->memory, int32_t, room)), set->made->count};
    int32_t suspect = 0;
    for (int32_t i = 0; i < seen.count; i++) {
        const float_point at = frame_point(&segments->view, set->points[i]);
        seen.x[i] = at.x;
        seen.y[i] = at.y;
        seen.items[i] = i;
        CU_ASSERT(i > STEPS_TRIED || segment_index_blocks(segments, (segment){from, set->points[i]},
                                                          &suspect) != set->targets[i].visible[0]);
    }
    segments->vectors->fan(segments, frame_point(&segments->view, from), &seen, &set->timer);
    check_listed(set, 0, seen.items, seen.count, false);
}

/* Returns the members, in the order of the set. */
static const tile_item *fill_targets(scene *set, const segment_index *segments, target_set *out) {
    const int32_t count = set->made->count;
    tile_item *order = require(ARENA_ARRAY(&set->memory, tile_item, count));
    for (int32_t i = 0; i < count; i++) {
        const float_point at = frame_point(&segments->view, set->points[i]);
        order[i] = (tile_item){{at.x, at.y}, i};
    }
    const bool has_floors = set->targets[count - 1].floor > 0;
    if (!target_set_order(order, count, &set->memory, &set->timer) ||
        !target_set_create(out, segments, count, has_floors, &set->memory)) {
        abort();
    }
    for (int32_t i = 0; i < count; i++) {
        target_set_place(out, i, (float_point){order[i].at[0], order[i].at[1]});
        target_set_ceiling(out, i, set->targets[order[i].name].ceiling * set->made->scale);
        if (has_floors) {
            target_set_floor(out, i, set->targets[order[i].name].floor * set->made->scale);
        }
    }
    if (set->is_turned) {
        target_set_turn(out);
    }
    CU_ASSERT(target_set_seal(out, &set->memory));
    return order;
}

/* Returns a hash of all that the looks listed. */
static uint64_t check_looks(scene *set, const segment_index *segments) {
    target_set targets;
    const tile_item *order = fill_targets(set, segments, &targets);
    int32_t *seen = targets.space.seen;
    uint64_t digest = 0;
    for (int32_t source = SOURCES - 1; source >= 0; source--) {
        target_set_look(&targets, set->points[set->sources[source]],
                        set->costs[source] * set->made->scale, INFINITY, &set->timer);
        for (int32_t i = 0; i < targets.space.seen_count; i++) {
            seen[i] = seen[i] < 0 ? ~order[~seen[i]].name : order[seen[i]].name;
        }
        check_listed(set, source, seen, targets.space.seen_count, true);
        digest = hash_bytes(hash_number(digest, targets.space.pairs), seen,
                            (size_t)targets.space.seen_count * sizeof *seen);
    }
    return digest;
}

static void check_filters(random_source *random, test_world *made) {
    scene set = make_scene(random, made);
    box bounds;
    CU_ASSERT(portable_kernels.measure(set.points, made->count, &bounds));
    const segment foci = {set.points[made->start], set.points[made->goal]};
    const segment_source source = {
        (const segment *)made->world.segments, made->segment_count,
        random_below(random, 4) > 0 ? frame_between(foci, INFINITY, bounds, set.points, made->count)
                                    : frame_around(bounds),
        SEGMENTS_FOR_LOOKS, NULL};
    segment_source for_steps = source;
    for_steps.use = (segment_use)random_below(random, SEGMENTS_FOR_LOOKS + 1);
    uint64_t first_digest = 0;
    FOR_EACH_VECTOR(vector) {
        segment_index segments;
        CU_ASSERT(segment_index_build(&segments, for_steps, kernels_for(vector), &set.memory,
                                      &set.timer));
        check_fan(&set, &segments);
        CU_ASSERT(
            segment_index_build(&segments, source, kernels_for(vector), &set.memory, &set.timer));
        const uint64_t digest = check_looks(&set, &segments);
        first_digest = vector == LACAS_VECTOR_PORTABLE ? digest : first_digest;
        CU_ASSERT_EQUAL(digest, first_digest);
    }
    arena_free(&set.memory);
    world_free_test(made);
}

static void check_small(random_source *random) {
    const int32_t count = 1 + random_below(random, 300);
    check_filters(random, world_of_segments(random, count, random_below(random, 80)));
}

/* Sizes on both sides of each threshold: shadows, slices, and levels of cells and of segments. */
static void check_large(random_source *random) {
    static const int32_t counts[] = {400, 1100, 2500, 17000};
    static const int32_t segment_counts[] = {6, 25, 60, 500, 2500, 9000};
    const int32_t count = counts[random_below(random, COUNT_OF(counts))];
    const int32_t segment_count =
        segment_counts[random_below(random, (int32_t)COUNT_OF(segment_counts) - count / 6000)];
    check_filters(random, world_of_segments(random, count, segment_count));
}

static void check_landscape(random_source *random) {
    const int32_t count = 200 + random_below(random, 1200);
    const int32_t segment_count = 14 << random_below(random, 9);
    check_filters(random, world_of_landscape(random, count, segment_count));
}

/* The cells that one source sees then lie too far apart in the list to be coded together. */
static void check_huge(random_source *random) {
    check_filters(random, world_of_landscape(random, HUGE_COUNT, 14));
}

TEST(filters_never_contradict_the_exact_answer) {
    for_all_cases(1500, check_small);
    for_all_cases(40, check_large);
    for_all_cases(1, check_huge);
}

TEST(looks_miss_nothing_in_landscapes) {
    for_all_cases(200, check_landscape);
}
