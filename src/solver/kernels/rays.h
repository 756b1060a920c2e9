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
    const double *exact;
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

/* Gives each box a key, and returns the least. It is infinite if the ray surely misses the box.
 * Else it follows the time of entry, and its last byte is the box's number. */
LANEWISE float key_boxes(const ray *step, const lane_row *rows, int32_t count, float *keys,
                         int32_t dimensions) {
    floats least = floats_of(INFINITY);
    for (int32_t first = 0; first < count; first += FLOAT_LANES) {
        const lane_row *group = rows + (uint32_t)first / GROUP_SIZE * 2 * (size_t)dimensions;
        const uint32_t part = (uint32_t)first % GROUP_SIZE;
        floats enter = floats_of(0);
        floats leave = floats_of(1);
        for (int32_t axis = 0; axis < dimensions; axis++) {
            const ray_axis *along = &step->axes[axis];
            enter = floats_max(
                enter, (floats_load(group[along->near].lanes + part) - along->ahead) * along->pace);
            leave = floats_min(
                leave, (floats_load(group[along->far].lanes + part) - along->behind) * along->pace);
        }
        const ints numbers = (ints)indices_from(first);
        const floats key =
            floats_choose((enter <= leave * (1 + RAY_DOUBT)) & (numbers < count),
                          (floats)(((ints)(enter + 1) & ~0xff) | numbers), floats_of(INFINITY));
        floats_store(keys + first, key);
        least = floats_min(least, key);
    }
    return floats_least(least);
}

LANEWISE int32_t number_of_key(float key) {
    int32_t bits = 0;
    memcpy(&bits, &key, sizeof bits);
    return bits & 0xff;
}

LANEWISE float key_after(const float *keys, int32_t count, float last) {
    floats least = floats_of(INFINITY);
    for (int32_t first = 0; first < count; first += FLOAT_LANES) {
        const floats key = floats_load(keys + first);
        least = floats_min(least, floats_choose(key > last, key, floats_of(INFINITY)));
    }
    return floats_least(least);
}

LANEWISE bool ray_accepts(const ray *step, int32_t slot, int32_t dimensions) {
    const cuboid_index *boxes = step->boxes;
    return step->to == NULL ||
           step_meets_cuboid(step->from, step->to,
                             boxes->exact + (int64_t)boxes->tree.names[slot] * 2 * dimensions,
                             dimensions);
}

/* Tries `count` members of a level, from the start of a group, nearest first. */
KERNEL int32_t cast_into(ray *step, int32_t level, int32_t first, int32_t count) {
    const packed_tree *tree = &step->boxes->tree;
    const int32_t dimensions = tree->dimensions;
    const lane_row *rows = tree->levels[level] + (int64_t)(first / GROUP_SIZE) * 2 * dimensions;
    float keys[MOST_TOP_CUBOIDS];
    step->groups += group_count(count);
    for (float key = IN_DIMENSIONS(key_boxes, dimensions, step, rows, count, keys); key < INFINITY;
         key = key_after(keys, count, key)) {
        const int32_t member = first + number_of_key(key);
        const int32_t below = level > 0 ? member * GROUP_SIZE : 0;
        const int32_t found =
            level > 0                               ? cast_into(step, level - 1, below,
                                                                min_int32(tree->counts[level - 1] - below, GROUP_SIZE))
            : ray_accepts(step, member, dimensions) ? member
                                                    : -1;
        if (found >= 0) {
            return found;
        }
    }
    return -1;
}

/* The slot of a box that the ray meets early, or -1 if it meets none. */
LANEWISE int32_t cast(ray *step, const double *exact_target) {
    const packed_tree *tree = &step->boxes->tree;
    step->to = exact_target;
    return cast_into(step, tree->top, 0, tree->counts[tree->top]);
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
    const bool is_clear = cast(&step, to) < 0;
    (void)deadline_allows(timer, step.groups * dimensions);
    return is_clear;
}

#endif
