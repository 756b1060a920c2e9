/* One step against many boxes. Times run from 0 at its source to 1 at its target.
 *
 * Rounding the ends moves each point of the step by a share of the source's coordinate, and a share
 * of the way from there. The first is the `margin` by which a box is grown or shrunk, and the
 * second is a share of the time. Both cover the rounding of the box and of the arithmetic too. */
#ifndef LACAS_KERNELS_RAYS_H
#define LACAS_KERNELS_RAYS_H

#include "solver/geometry/cuboid.h"
#include "solver/kernels/cuboid_layout.h"
#include "solver/kernels/lanes.h"

#define RAY_DOUBT 0x1p-19F

/* It is far under the frame's grain, so an offset plus this is never zero. */
#define NEVER_STILL 0x1p-60F

/* Calls a function whose last argument is the dimensions. Three get a copy without loops. */
#define IN_DIMENSIONS(function, dimensions, ...)                                                   \
    ((dimensions) == 3 ? function(__VA_ARGS__, 3) : function(__VA_ARGS__, dimensions))

typedef struct ray_source {
    float at[LACAS_MAX_DIMENSIONS];
    float margin[LACAS_MAX_DIMENSIONS];
} ray_source;

typedef struct ray_axis {
    float pace;          /* time for a unit of distance */
    float ahead, behind; /* the source, moved by its margin */
    int32_t near, far;   /* the rows of the faces */
} ray_axis;

typedef struct ray {
    const cuboid_index *boxes;
    const double *from;
    const double *to; /* NULL if a box that it may meet will do */
    int64_t groups;   /* that were tried */
    ray_axis axes[LACAS_MAX_DIMENSIONS];
} ray;

LANEWISE void place_source(ray_source *source, int32_t axis, float at) {
    source->at[axis] = at;
    source->margin[axis] = fabsf(at) * (RAY_DOUBT / 2) + 8 * FRAME_GRAIN;
}

LANEWISE float pace_of(float offset) {
    return 1 / (offset + NEVER_STILL);
}

LANEWISE void aim_ray(ray *step, const ray_source *source, int32_t axis, float pace,
                      int32_t dimensions) {
    const float margin = copysignf(source->margin[axis], pace);
    const int32_t turn = dimensions & -(int32_t)(pace < 0);
    step->axes[axis] = (ray_axis){pace, source->at[axis] + margin, source->at[axis] - margin,
                                  axis + turn, axis + dimensions - turn};
}

/* The lanes whose boxes the ray may meet, and when it would enter them. */
LANEWISE ints ray_meets(const ray *step, const lane_row *rows, int32_t part, floats *entry,
                        int32_t dimensions) {
    floats enter = floats_of(0);
    floats leave = floats_of(1);
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const ray_axis *along = &step->axes[axis];
        enter = floats_max(enter, (floats_load(rows[along->near].lanes + part) - along->ahead) *
                                      along->pace);
        leave = floats_min(leave, (floats_load(rows[along->far].lanes + part) - along->behind) *
                                      along->pace);
    }
    *entry = enter;
    return enter <= leave * (1 + RAY_DOUBT);
}

LANEWISE uint32_t members_on_ray(const ray *step, const lane_row *rows, int32_t dimensions) {
    uint32_t members = 0;
    for (int32_t part = 0; part < GROUP_SIZE; part += FLOAT_LANES) {
        floats entry;
        members |= ints_bits(ray_meets(step, rows, part, &entry, dimensions)) << part;
    }
    return members;
}

/* Each box that the ray may meet, among some of sixteen groups, has a key that follows the time of
 * entry and ends in the box's number. Returns the least over `last`, or else infinity. */
LANEWISE float next_key(const ray *step, const lane_row *rows, uint32_t groups, float last,
                        int32_t dimensions) {
    floats least = floats_of(INFINITY);
    for (; groups != 0; groups &= groups - 1) {
        const int32_t group = __builtin_ctz(groups);
        for (int32_t part = 0; part < GROUP_SIZE; part += FLOAT_LANES) {
            floats entry;
            const ints meets =
                ray_meets(step, rows + (int64_t)group * 2 * dimensions, part, &entry, dimensions);
            const floats key = (floats)(((ints)(entry + 1) & ~0xff) | (ints)indices_from(part) |
                                        group * GROUP_SIZE);
            least = floats_min(least, floats_choose(last > 0 ? meets & (key > last) : meets, key,
                                                    floats_of(INFINITY)));
        }
    }
    return floats_least(least);
}

LANEWISE int32_t number_of_key(float key) {
    int32_t bits = 0;
    memcpy(&bits, &key, sizeof bits);
    return bits & 0xff;
}

LANEWISE const double *exact_cuboid(const cuboid_index *boxes, int32_t slot) {
    return boxes->exact + (int64_t)boxes->tree.names[slot] * 2 * boxes->tree.dimensions;
}

LANEWISE bool ray_accepts(const ray *step, int32_t slot, int32_t dimensions) {
    return step->to == NULL ||
           step_meets_cuboid(step->from, step->to, exact_cuboid(step->boxes, slot), dimensions);
}

HOT_LOOP float later_key(ray *step, const lane_row *rows, uint32_t groups, float last) {
    step->groups += 1 + __builtin_popcount(groups);
    return next_key(step, rows, groups, last, step->boxes->tree.dimensions);
}

/* Tries the boxes under one group of the lowest cells, nearest first. */
LANEWISE int32_t cast_into_block(ray *step, int32_t block, int32_t dimensions) {
    const packed_tree *tree = &step->boxes->tree;
    const int64_t width = 2 * (int64_t)dimensions;
    const int32_t first = block * GROUP_SIZE * GROUP_SIZE;
    const lane_row *rows = tree->levels[0] + block * width * GROUP_SIZE;
    uint32_t groups = group_members(group_count(tree->counts[0]), block);
    if (tree->top > 0) {
        groups &= members_on_ray(step, tree->levels[1] + block * width, dimensions);
    }
    step->groups += 1 + __builtin_popcount(groups);
    float key = next_key(step, rows, groups, 0, dimensions);
    while (key < INFINITY) {
        const int32_t slot = first + number_of_key(key);
        if (slot < tree->counts[0] && ray_accepts(step, slot, dimensions)) {
            return slot;
        }
        key = later_key(step, rows, groups, key);
    }
    return -1;
}

KERNEL int32_t cast_into(ray *step, int32_t level, int32_t group);

LANEWISE int32_t cast_into_cells(ray *step, int32_t level, int32_t group, int32_t dimensions) {
    if (level <= 1) {
        return cast_into_block(step, group, dimensions);
    }
    const packed_tree *tree = &step->boxes->tree;
    const lane_row *rows = tree->levels[level] + (int64_t)group * 2 * dimensions;
    step->groups++;
    float key = next_key(step, rows, 1, 0, dimensions);
    while (key < INFINITY) {
        const int32_t cell = group * GROUP_SIZE + number_of_key(key);
        const int32_t found = cell < tree->counts[level] ? cast_into(step, level - 1, cell) : -1;
        if (found >= 0) {
            return found;
        }
        key = next_key(step, rows, 1, key, dimensions);
    }
    return -1;
}

KERNEL int32_t cast_into(ray *step, int32_t level, int32_t group) {
    return IN_DIMENSIONS(cast_into_cells, step->boxes->tree.dimensions, step, level, group);
}

/* The slot of a box that the ray meets early, or -1 if it meets none. */
LANEWISE int32_t cast(ray *step, const double *exact_target, int32_t dimensions) {
    const int32_t top = step->boxes->tree.top;
    step->to = exact_target;
    return top <= 1 && exact_target == NULL ? cast_into_block(step, 0, dimensions)
                                            : cast_into(step, top, 0);
}

LANEWISE void open_ray(ray *step, const cuboid_index *boxes, const double *from) {
    step->boxes = boxes;
    step->from = from;
    step->groups = 0;
}

KERNEL bool step_is_clear(const cuboid_index *boxes, const double *from, const double *to,
                          deadline *timer) {
    const int32_t dimensions = boxes->tree.dimensions;
    ray_source source;
    ray step;
    open_ray(&step, boxes, from);
    for (int32_t axis = 0; axis < dimensions; axis++) {
        place_source(&source, axis, space_frame_coordinate(boxes->view, axis, from[axis]));
        const float offset = space_frame_coordinate(boxes->view, axis, to[axis]) - source.at[axis];
        aim_ray(&step, &source, axis, pace_of(offset), dimensions);
    }
    const bool is_clear = cast(&step, to, dimensions) < 0;
    (void)deadline_allows(timer, step.groups * dimensions);
    return is_clear;
}

#endif
