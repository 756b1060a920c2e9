#include "program/store/hdf5/region.h"

static hsize_t lesser(hsize_t a, hsize_t b) {
    return a < b ? a : b;
}

static hsize_t length_of(const region *box, int32_t axis) {
    return box->end[axis] - box->first[axis];
}

bool region_of_space(hid_t space, region *whole) {
    *whole = (region){H5Sget_simple_extent_ndims(space)};
    if (H5Sget_simple_extent_type(space) == H5S_NULL) {
        whole->rank = 1;
        return true;
    }
    return whole->rank >= 0 && whole->rank <= REGION_AXES &&
           H5Sget_simple_extent_dims(space, whole->end, NULL) >= 0;
}

double region_size(const region *box) {
    double size = 1;
    for (int32_t axis = 0; axis < box->rank; axis++) {
        size *= (double)length_of(box, axis);
    }
    return size;
}

bool region_intersect(const region *first, const region *second, region *shared) {
    shared->rank = first->rank;
    for (int32_t axis = 0; axis < first->rank; axis++) {
        shared->first[axis] =
            first->first[axis] > second->first[axis] ? first->first[axis] : second->first[axis];
        shared->end[axis] = lesser(first->end[axis], second->end[axis]);
        if (shared->first[axis] >= shared->end[axis]) {
            return false;
        }
    }
    return true;
}

bool region_contains(const region *outer, const region *inner) {
    bool contains = outer->rank == inner->rank;
    for (int32_t axis = 0; contains && axis < outer->rank; axis++) {
        contains = inner->first[axis] >= outer->first[axis] && inner->end[axis] <= outer->end[axis];
    }
    return contains;
}

static int32_t next_long_axis(const region *box, int32_t axis) {
    while (axis < box->rank && length_of(box, axis) == 1) {
        axis++;
    }
    return axis;
}

bool region_translate(const region *part, const region *from, const region *to, region *moved) {
    *moved = *to;
    int32_t axis = next_long_axis(from, 0);
    int32_t other = next_long_axis(to, 0);
    while (axis < from->rank && other < to->rank && length_of(from, axis) == length_of(to, other)) {
        moved->first[other] += part->first[axis] - from->first[axis];
        moved->end[other] = moved->first[other] + length_of(part, axis);
        axis = next_long_axis(from, axis + 1);
        other = next_long_axis(to, other + 1);
    }
    return axis == from->rank && other == to->rank;
}

pattern pattern_of_region(const region *box) {
    pattern blocks = {box->rank};
    for (int32_t axis = 0; axis < box->rank; axis++) {
        blocks.start[axis] = box->first[axis];
        blocks.stride[axis] = blocks.count[axis] = 1;
        blocks.block[axis] = length_of(box, axis);
    }
    return blocks;
}

bool pattern_of_selection(hid_t space, pattern *found) {
    *found = (pattern){H5Sget_simple_extent_ndims(space)};
    bool ok = found->rank <= REGION_AXES && H5Sget_select_type(space) == H5S_SEL_HYPERSLABS &&
              H5Sis_regular_hyperslab(space) > 0 &&
              H5Sget_regular_hyperslab(space, found->start, found->stride, found->count,
                                       found->block) >= 0;
    for (int32_t axis = 0; ok && axis < found->rank; axis++) {
        ok = found->stride[axis] > 0 && found->block[axis] > 0;
    }
    return ok;
}

int32_t pattern_unlimited_axis(const pattern *blocks) {
    for (int32_t axis = 0; axis < blocks->rank; axis++) {
        if (blocks->count[axis] == H5S_UNLIMITED || blocks->block[axis] == H5S_UNLIMITED) {
            return axis;
        }
    }
    return -1;
}

hsize_t pattern_positions_before(const pattern *blocks, int32_t axis, hsize_t end) {
    const hsize_t span = end - lesser(end, blocks->start[axis]);
    if (blocks->count[axis] == 1) {
        return lesser(span, blocks->block[axis]);
    }
    return span / blocks->stride[axis] * blocks->block[axis] +
           lesser(span % blocks->stride[axis], blocks->block[axis]);
}

region pattern_bounds(const pattern *blocks) {
    region box = {blocks->rank};
    for (int32_t axis = 0; axis < blocks->rank; axis++) {
        const hsize_t count = blocks->count[axis];
        box.first[axis] = blocks->start[axis];
        box.end[axis] = box.first[axis] +
                        (count == 0 ? 0 : (count - 1) * blocks->stride[axis] + blocks->block[axis]);
    }
    return box;
}

double pattern_size(const pattern *blocks) {
    double size = 1;
    for (int32_t axis = 0; axis < blocks->rank; axis++) {
        size *= (double)blocks->count[axis] * (double)blocks->block[axis];
    }
    return size;
}

bool pattern_deselect(const pattern *blocks, const region *box, hid_t space) {
    /* HDF5 would list every block, however few of them matter. */
    pattern near = *blocks;
    for (int32_t axis = 0; axis < near.rank; axis++) {
        const hsize_t start = near.start[axis];
        const hsize_t stride = near.stride[axis];
        if (near.count[axis] > 1) {
            const hsize_t skipped = (box->first[axis] - lesser(box->first[axis], start)) / stride;
            const hsize_t reached = (box->end[axis] - lesser(box->end[axis], start)) / stride + 1;
            near.start[axis] += skipped * stride;
            near.count[axis] =
                lesser(near.count[axis], reached) - lesser(near.count[axis], skipped);
        }
    }
    return H5Sselect_hyperslab(space, H5S_SELECT_NOTB, near.start, near.stride, near.count,
                               near.block) >= 0;
}
