#include "program/store/hdf5/virtual_map.h"

#define UNMAPPED "is virtual, and no source is mapped to a part of it"

/* HDF5 ends a numbered series at the first file that is missing. Others may follow this closely. */
enum { SERIES_LOOKAHEAD = 64, MOST_PARTS = 1 << 20 };

/* One call of virtual_map_read. */
typedef struct map_reader {
    virtual_map *map;
    hid_t handle;
    const region *extent;
    failure *cause;
} map_reader;

static bool add_part(const map_reader *self, const pattern *target, double size,
                     virtual_source source) {
    virtual_map *map = self->map;
    virtual_part part = {*target, pattern_bounds(target), size, .source = source};
    part.is_sole_box = size == pattern_size(target) && size == region_size(&part.bounds);
    if (map->count == MOST_PARTS || !buffer_append(&map->memory, &part, sizeof part)) {
        hdf5_release(source.handle);
        return FAIL(self->cause, "is virtual, and has too many parts");
    }
    map->parts = map->memory.data;
    map->count++;
    return true;
}

/* Each block along the unlimited axis has a source of its own. */
static bool add_series(const map_reader *self, pattern target, int32_t axis,
                       virtual_source source) {
    bool ok = true;
    target.count[axis] = 1;
    for (; ok && target.start[axis] < self->extent->end[axis]; source.serial++) {
        ok = add_part(self, &target, pattern_size(&target), source);
        target.start[axis] += target.stride[axis];
    }
    bool goes_on = source.serial == 0;
    for (virtual_source later = source;
         ok && !goes_on && later.serial < source.serial + SERIES_LOOKAHEAD; later.serial++) {
        goes_on = virtual_source_exists(&later, self->handle);
    }
    if (ok && goes_on && virtual_source_open(&source, self->handle, self->cause)) {
        hdf5_release(source.handle);
        failure_set(self->cause, "HDF5 did not find");
        return virtual_source_blame(&source, self->cause);
    }
    return ok && !goes_on;
}

/* It reaches as far as its source does, so a missing source just makes the dataset shorter. */
static bool add_unlimited(const map_reader *self, pattern target, int32_t axis,
                          virtual_source source) {
    if (!virtual_source_open(&source, self->handle, self->cause)) {
        return false;
    }
    if (target.count[axis] == 1 || target.stride[axis] == target.block[axis]) {
        target.count[axis] = 1;
        target.block[axis] = source.records;
        return add_part(self, &target, source.used_size, source);
    }
    pattern rest = target;
    target.count[axis] = source.records / target.block[axis];
    rest.start[axis] += target.count[axis] * target.stride[axis];
    rest.count[axis] = 1;
    rest.block[axis] = source.records % target.block[axis];
    const virtual_source again = {source.settings, source.entry, .handle = -1};
    return add_part(self, &target, -1, source) && add_part(self, &rest, -1, again);
}

static bool add_blocks(const map_reader *self, hid_t selection, virtual_source source) {
    const int32_t rank = self->extent->rank;
    const hssize_t count = H5Sget_select_hyper_nblocks(selection);
    const double size = (double)H5Sget_select_npoints(selection);
    buffer list = {0};
    hsize_t *corners = buffer_extend(&list, count, 2 * (size_t)rank * sizeof *corners);
    bool ok = (corners != NULL &&
               H5Sget_select_hyper_blocklist(selection, 0, (hsize_t)count, corners) >= 0) ||
              FAIL_HDF5(self->cause, "cannot be read");
    for (hssize_t i = 0; ok && i < count; i++, corners += 2 * rank) {
        region box = {rank};
        for (int32_t axis = 0; axis < rank; axis++) {
            box.first[axis] = corners[axis];
            box.end[axis] = corners[rank + axis] + 1;
        }
        const pattern target = pattern_of_region(&box);
        ok = add_part(self, &target, size, source);
    }
    buffer_free(&list);
    return ok;
}

static bool add_entry(const map_reader *self, hid_t selection, virtual_source source) {
    const H5S_sel_type type = H5Sget_select_type(selection);
    pattern target = pattern_of_region(self->extent);
    if (type == H5S_SEL_NONE) {
        return true;
    }
    if (H5Sget_simple_extent_ndims(selection) != self->extent->rank) {
        return FAIL(self->cause, "is virtual, and its map is damaged");
    }
    if (type != H5S_SEL_ALL && !pattern_of_selection(selection, &target)) {
        return add_blocks(self, selection, source);
    }
    const int32_t axis = pattern_unlimited_axis(&target);
    if (axis < 0) {
        return add_part(self, &target, pattern_size(&target), source);
    }
    return virtual_source_is_series(&source) ? add_series(self, target, axis, source)
                                             : add_unlimited(self, target, axis, source);
}

bool virtual_map_read(virtual_map *map, hid_t handle, hid_t settings, const region *extent,
                      failure *cause) {
    const map_reader self = {map, handle, extent, cause};
    size_t entries = 0;
    bool ok = H5Pget_virtual_count(settings, &entries) >= 0 || FAIL_HDF5(cause, "cannot be read");
    for (size_t entry = 0; ok && entry < entries; entry++) {
        const hid_t selection = H5Pget_virtual_vspace(settings, entry);
        ok = add_entry(&self, selection, (virtual_source){settings, entry, .handle = -1});
        hdf5_release(selection);
    }
    /* Overlaps can hide a hole from this sum. Reading finds those. */
    double mapped = 0;
    for (int64_t i = 0; i < map->count; i++) {
        mapped += pattern_size(&map->parts[i].target);
    }
    return ok && (mapped >= region_size(extent) || FAIL(cause, UNMAPPED));
}

bool virtual_map_check_cover(const virtual_map *map, const region *extent, const region *box,
                             failure *cause) {
    for (int64_t i = 0; i < map->count; i++) {
        if (map->parts[i].is_sole_box && region_contains(&map->parts[i].bounds, box)) {
            return true;
        }
    }
    const pattern wanted = pattern_of_region(box);
    const hid_t left = H5Screate_simple(extent->rank, extent->end, NULL);
    bool ok = H5Sselect_hyperslab(left, H5S_SELECT_SET, wanted.start, wanted.stride, wanted.count,
                                  wanted.block) >= 0;
    for (int64_t i = 0; ok && i < map->count; i++) {
        region shared;
        ok = !region_intersect(&map->parts[i].bounds, box, &shared) ||
             pattern_deselect(&map->parts[i].target, box, left);
    }
    ok = (ok || FAIL_HDF5(cause, "cannot be read")) &&
         (H5Sget_select_npoints(left) == 0 || FAIL(cause, UNMAPPED));
    hdf5_release(left);
    return ok;
}

void virtual_map_free(virtual_map *map) {
    for (int64_t i = 0; i < map->count; i++) {
        hdf5_release(map->parts[i].source.handle);
    }
    buffer_free(&map->memory);
    *map = (virtual_map){0};
}
