#include "program/store/hdf5/origins.h"

#include "program/store/hdf5/links.h"
#include "program/store/hdf5/source_file.h"
#include "program/store/hdf5/storage.h"
#include "program/store/hdf5/virtual_source.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

static void compare_file(origin_search *search, const struct stat *file) {
    search->found |= file->st_dev == search->wanted.st_dev && file->st_ino == search->wanted.st_ino;
}

static void compare_open_file(origin_search *search, hid_t file) {
    struct stat status;
    if (file >= 0 && fstat(hdf5_descriptor(file), &status) == 0) {
        compare_file(search, &status);
    }
}

static hid_t follow_path(origin_search *search, hid_t group, const char *path, int32_t *links);

/* HDF5 shows only where a chain of links ends, so the files in between are opened here. */
static hid_t follow_name(origin_search *search, hid_t group, const char *name, int32_t *links) {
    link_target target;
    if (!link_read(group, name, &target)) {
        return H5Oopen(group, name, H5P_DEFAULT);
    }
    if (++*links > LONGEST_CHAIN) {
        return -1;
    }
    if (target.file == NULL) {
        return follow_path(search, group, target.object, links);
    }
    const hid_t file = source_file_open_linked(group, target.file);
    compare_open_file(search, file);
    const hid_t object = file >= 0 ? follow_path(search, file, target.object, links) : -1;
    hdf5_release(file);
    return object;
}

static hid_t follow_path(origin_search *search, hid_t group, const char *path, int32_t *links) {
    char *names = strdup(path);
    char *rest = NULL;
    if (names == NULL) {
        search->out_of_memory = true;
        return -1;
    }
    hid_t current = H5Oopen(group, path[0] == '/' ? "/" : ".", H5P_DEFAULT);
    for (const char *name = strtok_r(names, "/", &rest); name != NULL && current >= 0;
         name = strtok_r(NULL, "/", &rest)) {
        const hid_t next = follow_name(search, current, name, links);
        hdf5_release(current);
        current = next;
    }
    free(names);
    return current;
}

hid_t origins_follow(origin_search *search, hid_t group, const char *path) {
    int32_t links = 0;
    return follow_path(search, group, path, &links);
}

/* Many parts of a virtual dataset may name one source, and sources may form a circle. */
static bool is_new(origin_search *search, hid_t object) {
    object_place place;
    if (!link_place(object, &place)) {
        return false;
    }
    object_place *copy = malloc(sizeof *copy);
    object_place *const *kept = copy != NULL ? tsearch(memcpy(copy, &place, sizeof place),
                                                       &search->seen, link_compare_places)
                                             : NULL;
    search->out_of_memory |= kept == NULL;
    if (kept == NULL || *kept != copy) {
        free(copy);
        return false;
    }
    return true;
}

static void look_at_dataset(origin_search *search, hid_t handle, int32_t depth);

/* One mapping, which may stand for a numbered series. */
static void look_at_sources(origin_search *search, hid_t owner, virtual_source source,
                            int32_t depth) {
    for (bool goes_on = true; goes_on && !search->found; source.serial++) {
        source_names names;
        failure ignored;
        bool exists = false;
        virtual_source_names(&source, &names);
        const hid_t file = source_file_open(owner, names.file, &exists, &ignored);
        compare_open_file(search, file);
        const hid_t object = file >= 0 ? origins_follow(search, file, names.object) : -1;
        hdf5_release(file);
        look_at_dataset(search, object, depth + 1);
        hdf5_release(object);
        goes_on = object >= 0 && (names.file_varies || names.object_varies);
    }
}

static void look_at_dataset(origin_search *search, hid_t handle, int32_t depth) {
    if (handle < 0 || H5Iget_type(handle) != H5I_DATASET || depth > DEEPEST_NESTING) {
        return;
    }
    const hid_t settings = H5Dget_create_plist(handle);
    for (int i = 0; i < H5Pget_external_count(settings); i++) {
        raw_file raw;
        struct stat status;
        if (source_file_find_raw(handle, settings, i, &raw) && stat(raw.path, &status) == 0) {
            compare_file(search, &status);
        }
    }
    size_t entries = 0;
    if (H5Pget_layout(settings) == H5D_VIRTUAL && is_new(search, handle)) {
        (void)H5Pget_virtual_count(settings, &entries);
    }
    for (size_t entry = 0; entry < entries; entry++) {
        look_at_sources(search, handle, (virtual_source){settings, entry, .handle = -1}, depth);
    }
    hdf5_release(settings);
}

void origins_look_at(origin_search *search, hid_t group, const char *path) {
    const hid_t object = origins_follow(search, group, path);
    /* Octave wraps each variable in a group. */
    const hid_t value = object >= 0 && H5Iget_type(object) == H5I_GROUP
                            ? origins_follow(search, object, "value")
                            : -1;
    look_at_dataset(search, value >= 0 ? value : object, 0);
    hdf5_release(value);
    hdf5_release(object);
}

void origins_end(origin_search *search) {
    tdestroy(search->seen, free);
    search->seen = NULL;
}
