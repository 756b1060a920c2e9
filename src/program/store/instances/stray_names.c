#include "program/store/instances/stray_names.h"

#include "program/support/notes.h"
#include "program/support/spelling.h"
#include "solver/base/numbers.h"

#include <string.h>

typedef struct stray_search {
    const char *path;
    failure *why;
    failure strays;
    bool misnamed;
} stray_search;

static bool is_known(const char *name) {
    static const char *const known[] = {"points", "point_offsets", "segments",   "segment_offsets",
                                        "grids",  "grid_shapes",   "start",      "goal",
                                        "world",  "name",          "index_base", "#refs#"};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        found |= strcmp(name, known[i]) == 0;
    }
    return found;
}

/* The dataset that a name may stand for, or NULL. */
static const char *meant_by(const char *name) {
    static const char *const likely[][2] = {
        {"segments", "segments"},    {"obstacles", "segments"},          {"walls", "segments"},
        {"grids", "grids"},          {"point_offsets", "point_offsets"}, {"world", "world"},
        {"index_base", "index_base"}};
    for (size_t i = 0; i < COUNT_OF(likely); i++) {
        spelling search = {.typed = name};
        spelling_offer(&search, likely[i][0]);
        if (search.distance <= 1) {
            return likely[i][1];
        }
    }
    return NULL;
}

static bool has_obstacles(hid_t group) {
    return hdf5_has(group, "segments") || hdf5_has(group, "grids");
}

static herr_t look_at(hid_t group, const char *name, const H5L_info_t *info, void *context) {
    (void)info;
    stray_search *search = context;
    if (is_known(name)) {
        return 0;
    }
    const char *meant = meant_by(name);
    const bool is_obstacle =
        meant != NULL && (strcmp(meant, "segments") == 0 || strcmp(meant, "grids") == 0);
    search->misnamed =
        meant != NULL && !(is_obstacle ? has_obstacles(group) : hdf5_has(group, meant));
    if (search->misnamed) {
        failure_set(search->why, "%s: dataset '%s' would be ignored; name it '%s', or remove it",
                    search->path, name, meant);
    } else if (strlen(search->strays.message) < 100) {
        failure_set(&search->strays, "%s, '%.40s'", search->strays.message, name);
    }
    return search->misnamed;
}

bool stray_names_check(hid_t group, const char *path, buffer *notes, failure *why) {
    stray_search search = {path, .why = why};
    if (H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, NULL, look_at, &search) < 0) {
        return FAIL_HDF5(why, "%s: cannot list its datasets", path);
    }
    return !search.misnamed &&
           (search.strays.message[0] == '\0' || has_obstacles(group) ||
            notes_add(notes, why, "%s has no 'segments' or 'grids', so no obstacles; ignored: %s",
                      path, search.strays.message + 2));
}
