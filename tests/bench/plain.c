/* The yardstick: A* over all pairs in ordinary scalar C, neither tuned nor held back.
 *
 *     bench-plain IN.h5 COUNT
 *
 * Prints seconds, cost and connect calls for each instance. */
#include "program/batch/source.h"
#include "solver/base/clock.h"
#include "solver/geometry/space.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct counted_world {
    const lacas_world *world;
    int64_t calls;
} counted_world;

typedef int32_t step_test(counted_world *counted, int64_t from, int64_t to);

typedef struct candidate {
    double cost, ahead;
    int64_t location;
} candidate;

static double turn(point a, point b, point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static inline int32_t is_clear(counted_world *counted, int64_t from, int64_t to) {
    const point p = ((const point *)counted->world->points)[from];
    const point q = ((const point *)counted->world->points)[to];
    const segment *obstacle = (const segment *)counted->world->segments;
    counted->calls++;
    for (const segment *end = obstacle + counted->world->segment_count; obstacle < end;
         obstacle++) {
        if (turn(p, q, obstacle->a) * turn(p, q, obstacle->b) <= 0 &&
            turn(obstacle->a, obstacle->b, p) * turn(obstacle->a, obstacle->b, q) <= 0) {
            return 0;
        }
    }
    return 1;
}

/* The usual slab test, which leaves a box at the first axis that rules it out. */
static inline int32_t misses_boxes(counted_world *counted, int64_t from, int64_t to) {
    const int32_t dimensions = counted->world->dimensions;
    const double *p = counted->world->points + from * dimensions;
    const double *q = counted->world->points + to * dimensions;
    double pace[LACAS_MAX_DIMENSIONS];
    counted->calls++;
    for (int32_t axis = 0; axis < dimensions; axis++) {
        pace[axis] = 1 / (q[axis] - p[axis]);
    }
    for (int64_t i = 0; i < counted->world->box_count; i++) {
        const double *low = counted->world->boxes + 2 * i * dimensions;
        double enter = 0;
        double leave = 1;
        for (int32_t axis = 0; axis < dimensions && enter <= leave; axis++) {
            const double first = (low[axis] - p[axis]) * pace[axis];
            const double second = (low[dimensions + axis] - p[axis]) * pace[axis];
            enter = max_double(enter, min_double(first, second));
            leave = min_double(leave, max_double(first, second));
        }
        if (enter <= leave) {
            return 0;
        }
    }
    return 1;
}

/* Asks only about arcs that would lower a cost. */
PER_DIMENSION double astar_in(counted_world *counted, const instance *given, int32_t dimensions,
                              step_test *connect) {
    const double *points = given->world->points;
    int64_t left = given->world->point_count;
    candidate *open = calloc((size_t)left, sizeof *open);
    if (open == NULL) {
        abort();
    }
    for (int64_t i = 0; i < left; i++) {
        open[i] = (candidate){
            i == given->start ? 0 : INFINITY,
            space_distance(points + i * dimensions, points + given->goal * dimensions, dimensions),
            i};
    }
    int64_t best = given->start;
    while (best >= 0 && best < left && open[best].location != given->goal) {
        const candidate from = open[best];
        double least = INFINITY;
        open[best] = open[--left];
        best = -1;
        for (int64_t i = 0; i < left; i++) {
            const double cost =
                from.cost + space_distance(points + from.location * dimensions,
                                           points + open[i].location * dimensions, dimensions);
            if (cost < open[i].cost && connect(counted, from.location, open[i].location)) {
                open[i].cost = cost;
            }
            if (open[i].cost + open[i].ahead < least) {
                least = open[i].cost + open[i].ahead;
                best = i;
            }
        }
    }
    const double cost = best >= 0 && best < left ? open[best].cost : INFINITY;
    free(open);
    return cost;
}

static double plain_astar(counted_world *counted, const instance *given) {
    return given->world->oracle == LACAS_ORACLE_BOXES
               ? astar_in(counted, given, given->world->dimensions, misses_boxes)
               : astar_in(counted, given, 2, is_clear);
}

int main(int count, char **words) {
    source input = {0};
    failure why = {"usage: bench-plain IN.h5 COUNT"};
    bool ok = count >= 3 && source_open(&input, words[1], (instance_layout){0}, &why);
    for (int64_t i = 0; ok && i < strtol(words[2], NULL, 10); i++) {
        const instance *next = source_instance(&input, i, i + 1, &why);
        ok = next != NULL;
        if (ok) {
            counted_world counted = {next->world, 0};
            const double began = clock_seconds();
            const double cost = plain_astar(&counted, next);
            (void)printf("%g %.17g %.0f\n", clock_seconds() - began, cost, (double)counted.calls);
        }
    }
    (void)fputs(ok ? "" : why.message, stderr);
    source_close(&input);
    return !ok;
}
