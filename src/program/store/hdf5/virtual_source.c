#include "program/store/hdf5/virtual_source.h"

#include "program/store/hdf5/links.h"
#include "program/store/hdf5/source_file.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_NUMBER = 20 };

/* Fills in %b and %%, and returns whether there was a %b. */
static bool fill_in(const char *form, hsize_t serial, char name[PATH_MAX]) {
    bool varies = false;
    size_t length = 0;
    for (; *form != '\0' && length + LONGEST_NUMBER + 1 < PATH_MAX; form++) {
        if (form[0] == '%' && form[1] == 'b') {
            length += (size_t)snprintf(name + length, PATH_MAX - length, "%llu",
                                       (unsigned long long)serial);
            varies = true;
        } else {
            name[length++] = *form;
        }
        form += form[0] == '%' && form[1] != '\0';
    }
    name[length] = '\0';
    return varies;
}

void virtual_source_names(const virtual_source *source, source_names *names) {
    char file[PATH_MAX] = "";
    char object[PATH_MAX] = "";
    (void)H5Pget_virtual_filename(source->settings, source->entry, file, sizeof file - 1);
    (void)H5Pget_virtual_dsetname(source->settings, source->entry, object, sizeof object - 1);
    names->file_varies = fill_in(file, source->serial, names->file);
    names->object_varies = fill_in(object, source->serial, names->object);
}

bool virtual_source_blame(const virtual_source *source, failure *cause) {
    source_names names;
    virtual_source_names(source, &names);
    return FAIL(cause, "takes its values from '%s' in %s, which %s", names.object,
                strcmp(names.file, ".") == 0 ? "the same file" : names.file, cause->message);
}

bool virtual_source_is_series(const virtual_source *source) {
    source_names names;
    virtual_source_names(source, &names);
    return names.file_varies || names.object_varies;
}

bool virtual_source_exists(const virtual_source *source, hid_t owner) {
    source_names names;
    failure ignored;
    bool exists = false;
    virtual_source_names(source, &names);
    const hid_t file = source_file_open(owner, names.file, &exists, &ignored);
    exists = exists && (names.file_varies || H5Lexists(file, names.object, H5P_DEFAULT) > 0);
    hdf5_release(file);
    return exists;
}

/* An unlimited selection takes as much as there is. */
static void measure_unlimited(virtual_source *source, pattern *blocks, const region *extent) {
    const int32_t axis = pattern_unlimited_axis(blocks);
    source->records = pattern_positions_before(blocks, axis, extent->end[axis]);
    blocks->count[axis] = 1;
    blocks->block[axis] = source->records;
    source->used_size = pattern_size(blocks);
    source->used = pattern_bounds(blocks);
    source->used.end[axis] = source->records > 0 ? extent->end[axis] : source->used.first[axis];
}

static bool measure_selection(virtual_source *source, hid_t selection, const region *extent) {
    region *used = &source->used;
    pattern blocks;
    *used = *extent;
    source->used_size = region_size(extent);
    if (H5Sget_select_type(selection) == H5S_SEL_ALL) {
        return true;
    }
    if (H5Sget_simple_extent_ndims(selection) != extent->rank) {
        return false;
    }
    if (pattern_of_selection(selection, &blocks) && pattern_unlimited_axis(&blocks) >= 0) {
        measure_unlimited(source, &blocks, extent);
        return source->records == 0 || region_contains(extent, used);
    }
    source->used_size = (double)H5Sget_select_npoints(selection);
    const bool ok = H5Sget_select_bounds(selection, used->first, used->end) >= 0;
    for (int32_t axis = 0; axis < used->rank; axis++) {
        used->end[axis]++;
    }
    return ok && region_contains(extent, used);
}

static bool measure(virtual_source *source, failure *cause) {
    const hid_t space = H5Dget_space(source->handle);
    const hid_t selection = H5Pget_virtual_srcspace(source->settings, source->entry);
    region extent;
    const bool ok =
        (space >= 0 || FAIL(cause, "is not a dataset")) &&
        (region_of_space(space, &extent) || FAIL(cause, "has over %d dimensions", REGION_AXES)) &&
        (measure_selection(source, selection, &extent) ||
         FAIL(cause, "lacks some of them: it is shorter, or of another shape"));
    hdf5_release(selection);
    hdf5_release(space);
    return ok;
}

bool virtual_source_open(virtual_source *source, hid_t owner, failure *cause) {
    source_names names;
    bool exists = false;
    virtual_source_names(source, &names);
    const hid_t file = source_file_open(owner, names.file, &exists, cause);
    if (file < 0) {
        return false;
    }
    failure_set(cause, "is not there");
    source->handle =
        H5Lexists(file, names.object, H5P_DEFAULT) > 0 ? link_open(file, names.object, cause) : -1;
    hdf5_release(file);
    if (source->handle >= 0 && measure(source, cause)) {
        return true;
    }
    hdf5_release(source->handle);
    source->handle = -1;
    return virtual_source_blame(source, cause);
}
