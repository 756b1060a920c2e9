/* One source against many targets among boxes. A ray to one target finds a box, and that box's
 * shadow drops all the others behind it. So the work follows the boxes and targets in view. */
#ifndef LACAS_KERNELS_SHADOWS_H
#define LACAS_KERNELS_SHADOWS_H

#include "solver/kernels/rays.h"

enum { SHEAF_SIZE = 64, KEPT_SHADOWS = 16 };

/* A box relative to the source, shrunk by all rounding. If it was flat, it is now inverted. */
typedef struct shadow {
    float low[LACAS_MAX_DIMENSIONS], high[LACAS_MAX_DIMENSIONS];
    bool is_thin; /* inverted along some axis */
} shadow;

typedef struct viewpoint {
    ray_source source;
    ray step;
    deadline *timer;
    int32_t shadow_count; /* of which the last few are kept */
    shadow shadows[KEPT_SHADOWS];
} viewpoint;

/* Targets that are decided together. */
typedef struct sheaf {
    _Alignas(64) float paces[LACAS_MAX_DIMENSIONS][SHEAF_SIZE + GROUP_SIZE]; /* offsets at first */
    int32_t items[SHEAF_SIZE + GROUP_SIZE];
    int32_t count;
    uint64_t buried; /* a bit for each that was found to lie in a box */
} sheaf;

LANEWISE void open_viewpoint(viewpoint *eye, const cuboid_index *boxes, const double *from,
                             deadline *timer) {
    open_ray(&eye->step, boxes, from);
    eye->timer = timer;
    eye->shadow_count = 0;
}

/* Accounts for the rays since the last time, and for some more work. */
LANEWISE bool viewpoint_may_go_on(viewpoint *eye, int64_t work) {
    const int64_t groups = eye->step.groups + work;
    eye->step.groups = 0;
    return deadline_allows(eye->timer, groups * eye->step.boxes->tree.dimensions);
}

LANEWISE const shadow *add_shadow(viewpoint *eye, int32_t slot, int32_t dimensions) {
    const packed_tree *tree = &eye->step.boxes->tree;
    shadow *added = &eye->shadows[(uint32_t)eye->shadow_count++ % KEPT_SHADOWS];
    const float *corner = packed_value(tree, slot, 0);
    bool is_thin = false;
    for (int64_t axis = 0; axis < dimensions; axis++) {
        const float low = corner[axis * GROUP_SIZE] - eye->source.at[axis];
        const float high = corner[(dimensions + axis) * GROUP_SIZE] - eye->source.at[axis];
        added->low[axis] = low + (fabsf(low) * RAY_DOUBT + eye->source.margin[axis]);
        added->high[axis] = high - (fabsf(high) * RAY_DOUBT + eye->source.margin[axis]);
        is_thin |= added->low[axis] > added->high[axis];
    }
    added->is_thin = is_thin;
    return added;
}

/* The shadow that was added so many before the last. */
LANEWISE const shadow *shadow_of_age(const viewpoint *eye, int32_t age) {
    return &eye->shadows[(uint32_t)(eye->shadow_count - 1 - age) % KEPT_SHADOWS];
}

/* Which lanes are surely hidden, for cells that are given by the paces to their two corners. The
 * worst entry along each axis must precede the worst exit along every other. Its own exit is left
 * out, so that flat boxes hide too. */
LANEWISE uint32_t cells_in_shadow(const shadow *dark, const float *to_low, const float *to_high,
                                  int64_t stride, int32_t dimensions) {
    const floats start = floats_of(0);
    const floats finish = floats_of(1);
    floats enter = start;
    floats leave = finish;
    floats overlap = finish;
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const floats low_pace = floats_load(to_low + axis * stride);
        const floats high_pace = floats_load(to_high + axis * stride);
        const floats at_low = low_pace * dark->low[axis];
        const floats at_high = high_pace * dark->high[axis];
        const floats in = floats_max(floats_by_sign((ints)low_pace, start, at_low),
                                     floats_by_sign((ints)high_pace, at_high, start));
        const floats out = floats_min(floats_by_sign((ints)low_pace, at_low, finish),
                                      floats_by_sign((ints)high_pace, finish, at_high));
        overlap = floats_min(overlap, floats_min(leave - in, out - enter));
        enter = floats_max(enter, in);
        leave = floats_min(leave, out);
    }
    return floats_at_most(start, overlap);
}

LANEWISE uint32_t points_in_shadow(const shadow *dark, const float *paces, int64_t stride,
                                   int32_t dimensions) {
    floats enter = floats_of(0);
    floats leave = floats_of(1);
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const floats pace = floats_load(paces + axis * stride);
        const floats at_low = pace * dark->low[axis];
        const floats at_high = pace * dark->high[axis];
        enter = floats_max(enter, floats_min(at_low, at_high));
        leave = floats_min(leave, floats_max(at_low, at_high));
    }
    return floats_at_most(enter, leave);
}

LANEWISE uint64_t sheaf_in_shadow(const sheaf *targets, const shadow *dark, int32_t dimensions) {
    const int64_t stride = COUNT_OF(targets->paces[0]);
    uint64_t hidden = 0;
    for (int32_t first = 0; first < targets->count; first += FLOAT_LANES) {
        const float *paces = (const float *)targets->paces + first;
        hidden |= (uint64_t)(dark->is_thin ? cells_in_shadow(dark, paces, paces, stride, dimensions)
                                           : points_in_shadow(dark, paces, stride, dimensions))
                  << first;
    }
    return hidden;
}

LANEWISE void turn_offsets_to_paces(sheaf *targets, int32_t dimensions) {
    for (int32_t axis = 0; axis < dimensions; axis++) {
        float *row = targets->paces[axis];
        floats_store(row + targets->count, floats_of(1));
        for (int32_t first = 0; first < targets->count; first += FLOAT_LANES) {
            floats_store(row + first, 1 / (floats_load(row + first) + NEVER_STILL));
        }
    }
}

/* The ray grazes a box, so only the exact test can tell whether it is clear. */
HOT_LOOP bool settle_doubt(viewpoint *eye, sheaf *targets, const double *at, uint64_t bit,
                           uint64_t *open) {
    const cuboid_index *boxes = eye->step.boxes;
    const int32_t dimensions = boxes->tree.dimensions;
    const int32_t slot = cast(&eye->step, at, dimensions);
    if (slot >= 0) {
        *open &= ~sheaf_in_shadow(targets, add_shadow(eye, slot, dimensions), dimensions);
        targets->buried |=
            step_meets_cuboid(at, at, exact_cuboid(boxes, slot), dimensions) ? bit : 0;
    }
    *open = viewpoint_may_go_on(eye, 0) ? *open : 0;
    return slot < 0;
}

/* A bit for each target in sight. Each lies at `coordinates`, under its item's name. */
LANEWISE uint64_t resolve(viewpoint *eye, sheaf *targets, const double *coordinates,
                          const int32_t *names, int32_t dimensions) {
    uint64_t open = UINT64_MAX >> (SHEAF_SIZE - targets->count);
    uint64_t seen = targets->buried = 0;
    turn_offsets_to_paces(targets, dimensions);
    for (int32_t age = 0; age < min_int32(eye->shadow_count, KEPT_SHADOWS) && open != 0; age++) {
        open &= ~sheaf_in_shadow(targets, shadow_of_age(eye, age), dimensions);
    }
    while (open != 0) {
        const int32_t next = __builtin_ctzll(open);
        const uint64_t bit = UINT64_C(1) << next;
        for (int32_t axis = 0; axis < dimensions; axis++) {
            aim_ray(&eye->step, &eye->source, axis, targets->paces[axis][next], dimensions);
        }
        const int32_t slot = cast(&eye->step, NULL, dimensions);
        if (slot >= 0) {
            open &= ~sheaf_in_shadow(targets, add_shadow(eye, slot, dimensions), dimensions);
        }
        if (slot < 0) {
            seen |= bit;
        } else if ((open & bit) != 0) {
            eye->shadow_count--;
            const double *at = coordinates + (int64_t)names[targets->items[next]] * dimensions;
            seen |= settle_doubt(eye, targets, at, bit, &open) ? bit : 0;
        }
        open &= ~bit;
    }
    return seen;
}

KERNEL void steps_are_clear(const cuboid_index *boxes, const double *coordinates, int32_t from,
                            const int32_t *to, int32_t count, uint8_t *allowed, deadline *timer) {
    const int32_t dimensions = boxes->tree.dimensions;
    const double *source = coordinates + (int64_t)from * dimensions;
    viewpoint eye;
    sheaf targets;
    open_viewpoint(&eye, boxes, source, timer);
    for (int32_t axis = 0; axis < dimensions; axis++) {
        place_source(&eye.source, axis, space_frame_coordinate(boxes->view, axis, source[axis]));
    }
    for (int32_t first = 0; first < count && viewpoint_may_go_on(&eye, SHEAF_SIZE);
         first += SHEAF_SIZE) {
        targets.count = min_int32(count - first, SHEAF_SIZE);
        for (int32_t axis = 0; axis < dimensions; axis++) {
            for (int32_t i = 0; i < targets.count; i++) {
                const double at = coordinates[(int64_t)to[first + i] * dimensions + axis];
                targets.paces[axis][i] =
                    space_frame_coordinate(boxes->view, axis, at) - eye.source.at[axis];
            }
        }
        for (int32_t i = 0; i < targets.count; i++) {
            targets.items[i] = first + i;
        }
        const uint64_t seen = resolve(&eye, &targets, coordinates, to, dimensions);
        for (int32_t i = 0; i < targets.count; i++) {
            allowed[first + i] = seen >> i & 1;
        }
    }
    (void)viewpoint_may_go_on(&eye, 0);
}

#endif
