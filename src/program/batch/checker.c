#include "program/batch/checker.h"

#include "program/worlds/exact_sum.h"
#include "program/worlds/kinds.h"

#include <stdlib.h>

#define TOLERANCE 1e-9

typedef struct label {
    double cost;
    bool settled;
} label;

enum { BATCH_SIZE = 512 };

typedef struct step_batch {
    int64_t count;
    int64_t from[BATCH_SIZE], to[BATCH_SIZE];
    uint8_t allowed[BATCH_SIZE];
} step_batch;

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
                             world_array_shape(array, world).length *
                                 world_array_spec(array, world->dimensions).width);
    }
    return valid && (kind_of(world)->is_sound == NULL || kind_of(world)->is_sound(world));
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

static const double *location(const checker *self, int64_t index) {
    return self->world.points + index * self->world.dimensions;
}

static double length_of(const checker *self, const double *a, const double *b) {
    double sum = 0;
    for (int32_t axis = 0; axis < self->world.dimensions; axis++) {
        sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    return sqrt(sum);
}

static bool is_same_place(const checker *self, const double *a, const double *b) {
    bool same = true;
    for (int32_t axis = 0; axis < self->world.dimensions; axis++) {
        same &= a[axis] == b[axis];
    }
    return same;
}

/* Where it is close, the squares are multiplied out, since a difference would be rounded. */
static bool is_too_long(const checker *self, path_step step) {
    const double length = isinf(self->max_step) ? 0 : length_of(self, step.a, step.b);
    if (!(fabs(length - self->max_step) <= TOLERANCE * length)) {
        return length > self->max_step;
    }
    product terms[3 * LACAS_MAX_DIMENSIONS + 1];
    int32_t count = 0;
    terms[count++] = (product){self->max_step, -self->max_step};
    for (int32_t axis = 0; axis < self->world.dimensions; axis++) {
        terms[count++] = (product){step.a[axis], step.a[axis]};
        terms[count++] = (product){-2 * step.a[axis], step.b[axis]};
        terms[count++] = (product){step.b[axis], step.b[axis]};
    }
    return exact_sum_sign(terms, count) > 0;
}

static bool allows(checker *self, path_step step) {
    const int32_t answer =
        self->oracle_failed ? 0 : kind_of(&self->world)->allows(&self->world, step);
    self->oracle_failed |= answer < 0;
    return answer > 0;
}

/* What can be said of a cost whose path was not stored. */
static const char *check_bare_cost(const checker *self, const lacas_result *result) {
    const double cost = result->cost * (1 + TOLERANCE);
    if (!isfinite(cost) ||
        cost < length_of(self, location(self, self->start), location(self, self->goal))) {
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
    const int32_t dimensions = self->world.dimensions;
    double cost = 0;
    for (int64_t i = 0; i < length; i++) {
        const int64_t at = result->path[i];
        const double *here = result->path_points + i * dimensions;
        if (at < -1 || at >= self->world.point_count || !all_in_range(here, dimensions) ||
            (at >= 0 && !is_same_place(self, location(self, at), here))) {
            return "path_points are not the path's locations";
        }
        if (i == 0) {
            continue;
        }
        const path_step step = {result->path[i - 1], at, here - dimensions, here, i == 1,
                                i == length - 1};
        if (is_too_long(self, step)) {
            return "a step of the path is longer than max_step";
        }
        if (!allows(self, step)) {
            return "the oracle forbids a step of the path";
        }
        cost += length_of(self, step.a, step.b);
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
    const double *at = location(self, end);
    if (kind_of(&self->world)->array_count > 0 &&
        !allows(self, (path_step){end, end, at, at, true, true})) {
        return NULL;
    }
    return at_start ? "its start is called blocked, but is free"
                    : "its goal is called blocked, but is free";
}

/* The promise is made of the stored doubles, so it has no tolerance. */
const char *checker_gap(const checker *self, const lacas_result *result) {
    const bool is_kept = result->status == LACAS_FEASIBLE && self->gap > 0 &&
                         result->cost <= (1 + self->gap) * result->lower_bound;
    return result->reason != LACAS_REASON_GAP || is_kept
               ? NULL
               : "it stopped for the gap, but has no path within that of its lower bound";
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

static path_step step_between(const checker *self, int64_t from, int64_t to) {
    return (path_step){
        from, to, location(self, from), location(self, to), from == self->start, to == self->goal};
}

static double cost_through(const checker *self, const label *labels, path_step step) {
    return labels[step.from].cost + length_of(self, step.a, step.b);
}

/* A plug-in that takes pairs may be as slow for one as for hundreds. */
static void decide(checker *self, step_batch *batch) {
    const lacas_world *world = &self->world;
    if (world->connect_pairs == NULL) {
        for (int64_t i = 0; i < batch->count; i++) {
            batch->allowed[i] = allows(self, step_between(self, batch->from[i], batch->to[i]));
        }
    } else if (batch->count > 0 && !self->oracle_failed) {
        self->oracle_failed = world->connect_pairs(world->context, batch->from, batch->to,
                                                   batch->count, batch->allowed) < 0;
    }
}

/* Tries the steps to one batch of locations, from `first` on. */
static void relax(checker *self, label *labels, int64_t from, int64_t first) {
    step_batch batch = {0};
    for (int64_t to = first; to < min_int64(first + BATCH_SIZE, self->world.point_count); to++) {
        const path_step step = step_between(self, from, to);
        if (!labels[to].settled && cost_through(self, labels, step) < labels[to].cost &&
            !is_too_long(self, step)) {
            batch.from[batch.count] = from;
            batch.to[batch.count++] = to;
        }
    }
    decide(self, &batch);
    for (int64_t i = 0; i < batch.count; i++) {
        if (batch.allowed[i] != 0) {
            labels[batch.to[i]].cost =
                cost_through(self, labels, step_between(self, from, batch.to[i]));
        }
    }
}

/* Settles a location, and returns the next, or -1. */
static int64_t expand(checker *self, label *labels, int64_t from) {
    labels[from].settled = true;
    for (int64_t first = 0; first < self->world.point_count; first += BATCH_SIZE) {
        relax(self, labels, from, first);
    }
    int64_t next = -1;
    double least = INFINITY;
    for (int64_t to = 0; to < self->world.point_count; to++) {
        const double estimate =
            labels[to].settled
                ? INFINITY
                : labels[to].cost + length_of(self, location(self, to), location(self, self->goal));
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
