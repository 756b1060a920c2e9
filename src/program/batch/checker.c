#include "program/batch/checker.h"

#include "program/worlds/kinds.h"

#include <stdlib.h>

#define TOLERANCE 1e-9

typedef struct label {
    double cost;
    bool settled;
} label;

static bool all_in_range(const double *values, int64_t count) {
    for (int64_t i = 0; i < count; i++) {
        const double size = fabs(values[i]);
        if (size != 0 && !(size >= LACAS_MIN_COORDINATE && size <= LACAS_MAX_COORDINATE)) {
            return false;
        }
    }
    return true;
}

static bool is_valid(const lacas_world *world) {
    bool valid = true;
    for (int32_t i = 0; valid && kind_array(kind_of(world), i) != NULL; i++) {
        const world_array *array = kind_array(kind_of(world), i);
        valid = array->items.type != VALUE_REAL ||
                all_in_range(world_array_data(array, world),
                             world_array_shape(array, world).length * array->items.width);
    }
    return valid;
}

bool checker_enter(checker *self, const lacas_world *world, failure *why) {
    checker_free(self);
    self->world = *world;
    self->world_is_valid = is_valid(world);
    if (!self->world_is_valid || kind_of(world)->prepare == NULL) {
        return true;
    }
    self->world.context = self->prepared = kind_of(world)->prepare(world);
    return self->prepared != NULL || FAIL_MEMORY(why);
}

void checker_free(checker *self) {
    free(self->prepared);
    self->prepared = NULL;
}

bool checker_is_invalid(const checker *self) {
    return !self->world_is_valid || min_int64(self->start, self->goal) < 0 ||
           max_int64(self->start, self->goal) >= self->world.point_count;
}

static bool allows(checker *self, path_step step) {
    const int32_t answer =
        self->oracle_failed ? 0 : kind_of(&self->world)->allows(&self->world, step);
    self->oracle_failed |= answer < 0;
    return answer > 0;
}

/* What can be said of a cost whose path was not stored. */
static const char *check_bare_cost(const checker *self, const lacas_result *result) {
    const point *points = (const point *)self->world.points;
    const double cost = result->cost * (1 + TOLERANCE);
    if (!isfinite(cost) || cost < distance(points[self->start], points[self->goal])) {
        return "no path from the start to the goal can have that cost";
    }
    return result->lower_bound > cost ? "the lower bound exceeds the cost" : NULL;
}

const char *checker_path(checker *self, const lacas_result *result) {
    const int64_t length = result->path_length;
    if (result->status != LACAS_OPTIMAL && result->status != LACAS_FEASIBLE) {
        return length > 0 || !isnan(result->cost)
                   ? "it has a path or a cost, but its status says none"
                   : NULL;
    }
    if (length == 0 && self->omits_paths) {
        return check_bare_cost(self, result);
    }
    if (length == 0 || result->path[0] != self->start || result->path[length - 1] != self->goal) {
        return "the path does not lead from the start to the goal";
    }
    const point *points = (const point *)self->world.points;
    const point *path = (const point *)result->path_points;
    double cost = 0;
    for (int64_t i = 0; i < length; i++) {
        const int64_t at = result->path[i];
        if (at < -1 || at >= self->world.point_count ||
            !all_in_range(&result->path_points[2 * i], 2) ||
            (at >= 0 && !same_point(points[at], path[i]))) {
            return "path_points are not the path's locations";
        }
        if (i > 0 && !allows(self, (path_step){result->path[i - 1],
                                               at,
                                               {path[i - 1], path[i]},
                                               i == 1,
                                               i == length - 1})) {
            return "the oracle forbids a step of the path";
        }
        cost += i > 0 ? distance(path[i - 1], path[i]) : 0;
    }
    if (!(fabs(cost - result->cost) <= TOLERANCE * cost)) {
        return "the cost is not the length of the path";
    }
    return result->lower_bound > cost * (1 + TOLERANCE) ? "the lower bound exceeds the cost" : NULL;
}

const char *checker_blocked_end(checker *self, const lacas_result *result) {
    const bool at_start = result->reason == LACAS_REASON_START_BLOCKED;
    if (!at_start && result->reason != LACAS_REASON_GOAL_BLOCKED) {
        return NULL;
    }
    if (result->status != LACAS_NO_SOLUTION || self->start == self->goal) {
        return "an end is called blocked, which needs two ends and the status no_solution";
    }
    /* Not even a step of no length leaves a blocked end. A kind without obstacles has none. */
    const int64_t end = at_start ? self->start : self->goal;
    const point at = ((const point *)self->world.points)[end];
    if (kind_of(&self->world)->array_count > 0 &&
        !allows(self, (path_step){end, end, {at, at}, true, true})) {
        return NULL;
    }
    return at_start ? "its start is called blocked, but is free"
                    : "its goal is called blocked, but is free";
}

const char *checker_claims(const lacas_result *result, double optimum) {
    if (result->status == LACAS_OPTIMAL &&
        !(fabs(result->cost - optimum) <= TOLERANCE * result->cost)) {
        return "it is called optimal, but the optimum is different";
    }
    if (result->status == LACAS_NO_SOLUTION && isfinite(optimum)) {
        return "it is called unsolvable, but there is a path";
    }
    return result->lower_bound > optimum * (1 + TOLERANCE) ? "the lower bound exceeds the optimum"
                                                           : NULL;
}

/* Settles a location, and returns the next, or -1. */
static int64_t expand(checker *self, label *labels, int64_t from) {
    const point *points = (const point *)self->world.points;
    int64_t next = -1;
    double least = INFINITY;
    labels[from].settled = true;
    for (int64_t to = 0; to < self->world.point_count; to++) {
        if (labels[to].settled) {
            continue;
        }
        const double cost = labels[from].cost + distance(points[from], points[to]);
        const path_step step = {
            from, to, {points[from], points[to]}, from == self->start, to == self->goal};
        if (cost < labels[to].cost && allows(self, step)) {
            labels[to].cost = cost;
        }
        const double estimate = labels[to].cost + distance(points[to], points[self->goal]);
        next = estimate < least ? to : next;
        least = min_double(estimate, least);
    }
    return next;
}

bool checker_optimum(checker *self, double *optimum, failure *why) {
    label *labels = calloc((size_t)self->world.point_count, sizeof *labels);
    if (labels == NULL) {
        return FAIL_MEMORY(why);
    }
    for (int64_t i = 0; i < self->world.point_count; i++) {
        labels[i].cost = i == self->start ? 0 : INFINITY;
    }
    for (int64_t next = self->start; next >= 0 && next != self->goal;) {
        next = expand(self, labels, next);
    }
    *optimum = labels[self->goal].cost;
    free(labels);
    return true;
}
