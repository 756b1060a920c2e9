#include "solver/worlds/polygons/selection.h"

#include <stdlib.h>

#define WHOLE_PLANE ((box){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}})

/* So many steps share one pass over the shapes. */
enum { STEPS_PER_PASS = 32 };

enum { SAMPLED_SHAPES = 15 };

/* The later steps of a path must still be tried against a shape that an earlier one added. */
enum { LEFT_OUT, JUST_ADDED, CHOSEN };

typedef struct strip {
    point start;
    point along; /* a unit vector */
    box span;
    double blur; /* more than its rounding */
} strip;

static void *measure_shapes(search *task, arena *memory) {
    const lacas_world *world = &task->world->description;
    box *boxes = ARENA_ARRAY(memory, box, shape_count(world));
    for (int32_t i = 0, count = 0; boxes != NULL && i < shape_count(world); i++) {
        const point *vertices = shape_vertices(world, i, &count);
        boxes[i] = shape_is_unbounded(world, i) ? WHOLE_PLANE : EMPTY_BOX;
        for (int32_t k = 0; k < count; k++) {
            boxes[i] = box_union(boxes[i], (box){vertices[k], vertices[k]});
        }
        if (!search_work(task, 1 + count / 2)) {
            return NULL;
        }
    }
    return boxes;
}

bool selection_create(selection *chosen, search *task) {
    const int32_t count = shape_count(&task->world->description);
    *chosen = (selection){search_share(task, PART_PROOF, measure_shapes),
                          arena_filled(task->scratch, count, 1, LEFT_OUT),
                          ARENA_ARRAY(task->scratch, int32_t, count), 0, 0};
    return !search_halted(task);
}

static strip strip_along(point start, point end) {
    const double length = distance(start, end);
    const point along = {(end.x - start.x) / length, (end.y - start.y) / length};
    return (strip){start, length > 0 ? along : (point){1, 0}, box_around(start, end),
                   0x1p-40 * (length + fabs(start.x) + fabs(start.y))};
}

/* At most the distance from a step to a box, whatever the rounding. */
static inline double gap_between(const strip *step, box area) {
    const box span = step->span;
    const double beyond =
        max_double(max_double(area.low.x - span.high.x, span.low.x - area.high.x),
                   max_double(area.low.y - span.high.y, span.low.y - area.high.y));
    const point middle = point_between(area.low, area.high, 0.5);
    const double aside = fabs(step->along.x * (middle.y - step->start.y) -
                              step->along.y * (middle.x - step->start.x)) -
                         0.5 * (fabs(step->along.x) * (area.high.y - area.low.y) +
                                fabs(step->along.y) * (area.high.x - area.low.x));
    /* `aside` is NaN for an infinite box. */
    return max_double(aside - step->blur - 0x1p-40 * box_longer_side(area), beyond);
}

static int compare_sides(const void *first, const void *second) {
    return (*(const double *)first > *(const double *)second) -
           (*(const double *)first < *(const double *)second);
}

double selection_typical_side(const selection *chosen, const search *task) {
    const int64_t total = shape_count(&task->world->description);
    double sides[SAMPLED_SHAPES] = {0};
    size_t count = 0;
    for (int64_t i = 0; total > 0 && i < SAMPLED_SHAPES; i++) {
        const double side = box_longer_side(chosen->boxes[i * total / SAMPLED_SHAPES]);
        sides[count] = isfinite(side) ? side : 0;
        count += isfinite(side) != 0;
    }
    qsort(sides, count, sizeof *sides, compare_sides);
    return sides[count / 2];
}

static bool add_near_steps(selection *chosen, search *task, const waypoint *first, int64_t count,
                           double reach) {
    const lacas_world *world = &task->world->description;
    strip steps[STEPS_PER_PASS];
    box around = EMPTY_BOX;
    for (int64_t k = 0; k < count; k++) {
        steps[k] = strip_along(first[k].at, first[k + 1].at);
        around = box_union(around, box_padded(steps[k].span, reach));
    }
    bool may_meet = false;
    for (int32_t i = 0, vertices = 0; i < shape_count(world); i++) {
        if (chosen->states[i] == CHOSEN || !boxes_overlap(around, chosen->boxes[i])) {
            continue;
        }
        double gap = INFINITY;
        for (int64_t k = 0; k < count; k++) {
            gap = min_double(gap_between(&steps[k], chosen->boxes[i]), gap);
        }
        may_meet |= gap <= 0;
        if (gap <= reach && chosen->states[i] == LEFT_OUT) {
            (void)shape_vertices(world, i, &vertices);
            chosen->vertex_count += vertices;
            chosen->states[i] = JUST_ADDED;
            chosen->shapes[chosen->count++] = i;
        }
        (void)deadline_allows(&task->timer, count);
    }
    return may_meet;
}

bool selection_add_near_draft(selection *chosen, search *task, double reach) {
    const waypoint *draft = task->log->draft.data;
    const int64_t steps = (int64_t)(task->log->draft.size / sizeof(waypoint)) - 1;
    const int32_t known = chosen->count;
    bool may_meet = false;
    for (int64_t i = 0; i < steps && search_work(task, shape_count(&task->world->description));
         i += STEPS_PER_PASS) {
        may_meet |=
            add_near_steps(chosen, task, draft + i, min_int64(steps - i, STEPS_PER_PASS), reach);
    }
    for (int32_t i = known; i < chosen->count; i++) {
        chosen->states[chosen->shapes[i]] = CHOSEN;
    }
    return may_meet;
}
