#include "program/import/snap.h"

#include "program/import/outline/nearest_free.h"
#include "program/support/notes.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_NAMED = 5, END_NAME_SIZE = 80 };

/* Lists the locations that are ends in the order of first use, each with that use. */
typedef struct end_list {
    buffer uses; /* int64_t; see problem_end */
    buffer points;
} end_list;

static bool list_ends(const problem *made, end_list *ends, failure *why) {
    bool *is_listed = calloc((size_t)points_in(&made->points) + 1, sizeof *is_listed);
    bool ok = is_listed != NULL;
    for (int64_t use = 0; ok && use < problem_end_count(made); use++) {
        const int64_t location = problem_end(made, use);
        ok = is_listed[location] ||
             (buffer_append(&ends->uses, &use, sizeof use) &&
              buffer_append(&ends->points, (const point *)made->points.data + location,
                            sizeof(point)));
        is_listed[location] = true;
    }
    free(is_listed);
    return ok || FAIL_MEMORY(why);
}

static bool keep_blocked(end_list *ends, world_probe *probe, failure *why) {
    const uint8_t *is_free = world_probe_test(probe, &ends->points, why);
    int64_t *uses = ends->uses.data;
    point *points = ends->points.data;
    size_t kept = 0;
    for (int64_t i = 0; is_free != NULL && i < points_in(&ends->points); i++) {
        uses[kept] = uses[i];
        points[kept] = points[i];
        kept += !is_free[i];
    }
    ends->uses.size = kept * sizeof *uses;
    ends->points.size = kept * sizeof *points;
    return is_free != NULL;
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

static void move_ends(problem *made, const end_list *ends, tally *count) {
    for (int64_t i = 0; i < points_in(&ends->points); i++) {
        const int64_t use = ((const int64_t *)ends->uses.data)[i];
        const point free_point = ((const point *)ends->points.data)[i];
        point *at = (point *)made->points.data + problem_end(made, use);
        const double length = distance(*at, free_point);
        char name[END_NAME_SIZE];
        if (!same_point(*at, free_point)) {
            count->furthest_use = length >= count->furthest ? use : count->furthest_use;
            count->furthest = max_double(count->furthest, length);
            count->total += length;
            count->moved++;
            *at = free_point;
        } else if (count->stuck++ < MOST_NAMED) {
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
    world_probe probe = {problem_world(made)};
    /* The locations are about to change, and play no part. */
    probe.world.point_count = 0;
    end_list ends = {0};
    tally count = {0};
    const bool ok = list_ends(made, &ends, why) && keep_blocked(&ends, &probe, why) &&
                    nearest_free_move(&probe, &ends.points, reach, why);
    if (ok) {
        move_ends(made, &ends, &count);
    }
    world_probe_free(&probe);
    buffer_free(&ends.uses);
    buffer_free(&ends.points);
    return ok && note_moves(made, &count, reach, why) && note_stuck(made, &count, reach, why);
}
