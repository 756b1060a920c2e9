#include "program/import/snap.h"

#include "program/import/outline/nearest_free.h"
#include "program/support/notes.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_NAMED = 5, END_NAME_SIZE = 80 };

/* What became of a location, unless it is the length of its move. */
enum { UNMOVED = 0, LISTED = -1, STUCK = -2 };

typedef struct end_list {
    buffer locations; /* int64_t */
    buffer points;
} end_list;

/* Each once, and near ones together, which makes the searches several times quicker. */
static bool list_ends(const problem *made, double *outcomes, end_list *ends, failure *why) {
    const point *points = made->points.data;
    box_tree order = {0};
    bool ok = true;
    for (int64_t use = 0; ok && use < problem_end_count(made); use++) {
        const int64_t location = problem_end(made, use);
        ok = outcomes[location] == LISTED ||
             box_tree_add(&order, (box){points[location], points[location]}, location);
        outcomes[location] = LISTED;
    }
    ok = ok && box_tree_build(&order);
    for (int64_t i = 0; ok && i < box_tree_count(&order); i++) {
        const box_item *next = box_tree_at(&order, i);
        ok = buffer_append(&ends->locations, &next->label, sizeof next->label) &&
             buffer_append(&ends->points, &next->bounds.low, sizeof(point));
    }
    box_tree_free(&order);
    return ok || FAIL_MEMORY(why);
}

static bool keep_blocked(end_list *ends, world_probe *probe, failure *why) {
    const uint8_t *is_free = world_probe_test(probe, &ends->points, why);
    int64_t *locations = ends->locations.data;
    point *points = ends->points.data;
    size_t kept = 0;
    for (int64_t i = 0; is_free != NULL && i < points_in(&ends->points); i++) {
        locations[kept] = locations[i];
        points[kept] = points[i];
        kept += !is_free[i];
    }
    ends->locations.size = kept * sizeof *locations;
    ends->points.size = kept * sizeof *points;
    return is_free != NULL;
}

static bool move_ends(problem *made, double reach, double *outcomes, failure *why) {
    world_probe probe = {problem_world(made)};
    /* The locations are about to change, and play no part. */
    probe.world.point_count = 0;
    end_list ends = {0};
    const bool ok = list_ends(made, outcomes, &ends, why) && keep_blocked(&ends, &probe, why) &&
                    nearest_free_move(&probe, &ends.points, reach, why);
    for (int64_t i = 0; ok && i < points_in(&ends.points); i++) {
        const int64_t location = ((const int64_t *)ends.locations.data)[i];
        const point to = ((const point *)ends.points.data)[i];
        point *at = (point *)made->points.data + location;
        outcomes[location] = same_point(*at, to) ? STUCK : distance(*at, to);
        *at = to;
    }
    world_probe_free(&probe);
    buffer_free(&ends.locations);
    buffer_free(&ends.points);
    return ok;
}

static const char *name_end(const problem *made, int64_t use, char name[END_NAME_SIZE]) {
    const int64_t sources = label_list_count(&made->matrix.sides[SOURCES]);
    const matrix_side side = use < sources ? SOURCES : TARGETS;
    (void)(sources == 0
               ? snprintf(name, END_NAME_SIZE, "the %s of instance %" PRId64,
                          use % 2 == 0 ? "start" : "goal", use / 2)
               : snprintf(name, END_NAME_SIZE, "%s '%.60s'", side == SOURCES ? "source" : "target",
                          label_list_at(&made->matrix.sides[side],
                                        side == SOURCES ? use : use - sources)));
    return name;
}

typedef struct tally {
    int64_t moved, stuck;
    double total, furthest;
    int64_t furthest_use;
    failure named; /* the first that are stuck */
} tally;

/* A location counts once, under its first use. */
static void count_outcomes(const problem *made, double *outcomes, tally *count) {
    for (int64_t use = 0; use < problem_end_count(made); use++) {
        const double outcome = outcomes[problem_end(made, use)];
        outcomes[problem_end(made, use)] = UNMOVED;
        char name[END_NAME_SIZE];
        if (outcome > 0) {
            count->furthest_use = outcome > count->furthest ? use : count->furthest_use;
            count->furthest = max_double(count->furthest, outcome);
            count->total += outcome;
            count->moved++;
        } else if (outcome == STUCK && count->stuck++ < MOST_NAMED) {
            failure_set(&count->named, "%s%s%s", count->named.message, count->stuck > 1 ? ", " : "",
                        name_end(made, use, name));
        }
    }
}

static bool note_moves(problem *made, const tally *count, double reach, failure *why) {
    char name[END_NAME_SIZE];
    if (count->moved == 0) {
        return count->stuck > 0 ||
               notes_add(&made->notes, why, "every end is free, so --snap moved none");
    }
    name_end(made, count->furthest_use, name);
    return count->moved == 1
               ? notes_add(&made->notes, why, "--snap %g moved 1 end, %s, by %.3g", reach, name,
                           count->furthest)
               : notes_add(&made->notes, why,
                           "--snap %g moved %" PRId64 " ends, by %.3g on average, and %s furthest, "
                           "by %.3g",
                           reach, count->moved, count->total / (double)count->moved, name,
                           count->furthest);
}

static bool note_stuck(problem *made, const tally *count, double reach, failure *why) {
    return count->stuck == 0 ||
           notes_add(&made->notes, why,
                     "%" PRId64 " end%s no free point within %g, and will be start_blocked or "
                     "goal_blocked: %s%s",
                     count->stuck, count->stuck == 1 ? " has" : "s have", reach,
                     count->named.message, count->stuck > MOST_NAMED ? ", and others" : "");
}

bool snap_apply(problem *made, double reach, failure *why) {
    double *outcomes = calloc((size_t)points_in(&made->points) + 1, sizeof *outcomes);
    const bool ok = (outcomes != NULL || FAIL_MEMORY(why)) && move_ends(made, reach, outcomes, why);
    tally count = {0};
    if (ok) {
        count_outcomes(made, outcomes, &count);
    }
    free(outcomes);
    return ok && note_moves(made, &count, reach, why) && note_stuck(made, &count, reach, why);
}
