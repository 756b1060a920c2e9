/* Boxes of a dataset's elements, and regular patterns of such boxes. */
#ifndef LACAS_STORE_HDF5_REGION_H
#define LACAS_STORE_HDF5_REGION_H

#include <hdf5.h>
#include <stdbool.h>
#include <stdint.h>

/* The source of a virtual dataset may have more axes than any dataset of ours. */
enum { REGION_AXES = 8 };

/* A scalar has rank 0, and one element. */
typedef struct region {
    int32_t rank;
    hsize_t first[REGION_AXES], end[REGION_AXES];
} region;

/* What HDF5 calls a regular hyperslab. One count or block may be H5S_UNLIMITED. */
typedef struct pattern {
    int32_t rank;
    hsize_t start[REGION_AXES], stride[REGION_AXES], count[REGION_AXES], block[REGION_AXES];
} pattern;

/* All of a dataspace. False if it has too many axes. */
bool region_of_space(hid_t space, region *whole);

/* As a double, which cannot overflow. */
double region_size(const region *box);

/* False if they share no element. */
bool region_intersect(const region *first, const region *second, region *shared);

bool region_contains(const region *outer, const region *inner);

/* Moves `part` of `from` to the same place in `to`. False unless those two have the same shape,
 * axes of length 1 aside. */
bool region_translate(const region *part, const region *from, const region *to, region *moved);

pattern pattern_of_region(const region *box);

/* False unless the selection is a regular hyperslab. */
bool pattern_of_selection(hid_t space, pattern *found);

/* -1 if there is none. */
int32_t pattern_unlimited_axis(const pattern *blocks);

/* How many positions before `end` it selects along an axis. */
hsize_t pattern_positions_before(const pattern *blocks, int32_t axis, hsize_t end);

/* The rest take only patterns with limits. */
region pattern_bounds(const pattern *blocks);
double pattern_size(const pattern *blocks);

/* Takes those of its blocks that meet `box` out of a selection. */
bool pattern_deselect(const pattern *blocks, const region *box, hid_t space);

#endif
