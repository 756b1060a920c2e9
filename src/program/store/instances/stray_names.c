#include "program/store/instances/stray_names.h"

#include "program/store/hdf5/netcdf.h"
#include "program/store/instances/world_tables.h"
#include "program/support/notes.h"
#include "program/support/spelling.h"
#include "solver/base/numbers.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_LIST = 100 };

typedef struct stray_search {
    const char *path;
    int32_t dimensions;
    failure *why;
    failure strays;
    failure weighty; /* those whose names say that they could change the answer */
    bool misnamed;
} stray_search;

/* With a negative group, every kind counts. */
static bool is_read_in(hid_t group, const char *name) {
    static const char *const known[] = {"start",     "goal",       "world",      "name",
                                        "point_ids", "index_base", "dimensions", "#refs#"};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        found |= strcmp(name, known[i]) == 0;
    }
    for (int32_t kind = 0; kind < KIND_COUNT; kind++) {
        for (int32_t i = 0; kind_array(stored_kinds[kind], i) != NULL; i++) {
            const world_array *array = kind_array(stored_kinds[kind], i);
            found |= (strcmp(name, array->items.name) == 0 || strcmp(name, array->divider) == 0) &&
                     (group < 0 || world_tables_claim(group, stored_kinds[kind]));
        }
    }
    return found;
}

bool is_format_name(const char *name) {
    return is_read_in(-1, name);
}

static bool is_nearly(const char *name, const char *word) {
    spelling search = {.typed = name};
    spelling_offer(&search, word);
    return search.distance <= 1;
}

/* NULL for a kind that no file holds. */
static const char *obstacle_name(int32_t kind) {
    return stored_kinds[kind]->arrays[0].items.name;
}

static bool has_obstacles(hid_t group) {
    bool found = false;
    for (int32_t kind = 0; kind < KIND_COUNT; kind++) {
        found |= obstacle_name(kind) != NULL && netcdf_has(group, obstacle_name(kind));
    }
    return found;
}

/* The dataset that the file lacks and that a name may stand for, or NULL. */
static const char *meant_by(hid_t group, const char *name, int32_t dimensions) {
    static const char *const optional[] = {"point_offsets", "world", "index_base"};
    for (int32_t kind = 0; kind < KIND_COUNT; kind++) {
        bool alike = obstacle_name(kind) != NULL && is_nearly(name, obstacle_name(kind));
        for (const char *const *word = stored_kinds[kind]->misnomers; word != NULL && *word != NULL;
             word++) {
            alike |= is_nearly(name, *word);
        }
        if (alike) {
            return has_obstacles(group)
                       ? NULL
                       : obstacle_name(dimensions > PLANE ? LACAS_ORACLE_BOXES : kind);
        }
    }
    for (size_t i = 0; i < COUNT_OF(optional); i++) {
        if (is_nearly(name, optional[i]) && !netcdf_has(group, optional[i])) {
            return optional[i];
        }
    }
    return NULL;
}

/* Whether one of its words names a further coordinate, obstacles, a stop, or a part of a graph. */
static bool sounds_weighty(const char *name) {
    static const char *const words[] = {
        "z",        "alt",     "altitude", "elev",    "elevation", "height",    "depth",
        "obstacle", "wall",    "barrier",  "segment", "grid",      "occupancy", "mask",
        "blocked",  "polygon", "box",      "boxe",    "circle",    "boundary",  "boundarie",
        "edge",     "weight",  "via",      "vertex",  "vertice",   "ring",      "hole"};
    bool found = false;
    for (const char *word = name; *word != '\0';) {
        size_t length = 0;
        while (isalpha((unsigned char)word[length])) {
            length++;
        }
        const size_t stem =
            length - (length > 1 && tolower((unsigned char)word[length - 1]) == 's');
        for (size_t i = 0; i < COUNT_OF(words); i++) {
            found |= strlen(words[i]) == stem && strncasecmp(word, words[i], stem) == 0;
        }
        word += length > 0 ? length : 1;
    }
    return found;
}

/* A single number, such as a map's height, describes the problem and is no part of it. */
static bool holds_many(hid_t object) {
    const hid_t space = H5Iget_type(object) == H5I_DATASET ? H5Dget_space(object) : -1;
    const bool many = space < 0 || H5Sget_simple_extent_npoints(space) > 1;
    hdf5_release(space);
    return many;
}

static void add_name(failure *list, const char *name) {
    if (strlen(list->message) < LONGEST_LIST) {
        failure_set(list, "%s, '%.40s'", list->message, name);
    }
}

static herr_t look_at(hid_t group, const char *link, const H5L_info_t *info, void *context) {
    (void)info;
    stray_search *search = context;
    GUARD_READING(search->path);
    const char *name = is_read_in(group, link) ? NULL : netcdf_variable_name(group, link);
    if (name == NULL || is_read_in(group, name)) {
        return 0;
    }
    const hid_t object = H5Oopen(group, link, H5P_DEFAULT);
    const bool is_labels = object >= 0 && netcdf_is_labels(object);
    const bool is_weighty = sounds_weighty(name) && (object < 0 || holds_many(object));
    hdf5_release(object);
    if (is_labels) {
        return 0;
    }
    const char *meant = meant_by(group, name, search->dimensions);
    search->misnamed = meant != NULL;
    if (search->misnamed) {
        failure_set(search->why, "%s: dataset '%s' would be ignored; name it '%s', or remove it",
                    search->path, name, meant);
    }
    add_name(is_weighty ? &search->weighty : &search->strays, name);
    return search->misnamed;
}

bool stray_names_check(hid_t group, const char *path, int32_t dimensions, buffer *notes,
                       failure *why) {
    GUARD_READING(path);
    stray_search search = {path, dimensions, .why = why};
    if (H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, NULL, look_at, &search) < 0) {
        return FAIL_HDF5(why, "%s: cannot list its datasets", path);
    }
    if (search.misnamed) {
        return false;
    }
    if (has_obstacles(group)) {
        return search.weighty.message[0] == '\0' ||
               notes_add(notes, why, "%s has datasets that could change the answer; ignored: %s",
                         path, search.weighty.message + 2);
    }
    failure wanted = {{0}};
    for (int32_t kind = 0; kind < KIND_COUNT; kind++) {
        if (obstacle_name(kind) != NULL &&
            (dimensions == PLANE || kind_spans_dimensions(stored_kinds[kind]))) {
            failure_set(&wanted, "%s%s'%s'", wanted.message,
                        wanted.message[0] != '\0' ? " or " : "", obstacle_name(kind));
        }
    }
    failure_set(&search.strays, "%s%s", search.weighty.message, search.strays.message);
    return search.strays.message[0] == '\0' ||
           notes_add(notes, why, "%s has no %s, so no obstacles; ignored: %s", path, wanted.message,
                     search.strays.message + 2);
}
