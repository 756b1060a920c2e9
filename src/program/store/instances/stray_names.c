#include "program/store/instances/stray_names.h"

#include "program/support/notes.h"
#include "program/support/spelling.h"
#include "program/worlds/kinds.h"
#include "solver/base/numbers.h"

#include <string.h>

typedef struct stray_search {
    const char *path;
    failure *why;
    failure strays;
    bool misnamed;
} stray_search;

static bool is_known(const char *name) {
    static const char *const known[] = {"start",     "goal",       "world", "name",
                                        "point_ids", "index_base", "#refs#"};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        found |= strcmp(name, known[i]) == 0;
    }
    for (int32_t kind = 0; kind < KIND_COUNT; kind++) {
        for (int32_t i = 0; kind_array(stored_kinds[kind], i) != NULL; i++) {
            const world_array *array = kind_array(stored_kinds[kind], i);
            found |= strcmp(name, array->items.name) == 0 || strcmp(name, array->divider) == 0;
        }
    }
    return found;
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
        found |= obstacle_name(kind) != NULL && hdf5_has(group, obstacle_name(kind));
    }
    return found;
}

/* The dataset that the file lacks and that a name may stand for, or NULL. */
static const char *meant_by(hid_t group, const char *name) {
    static const char *const optional[] = {"point_offsets", "world", "index_base"};
    for (int32_t kind = 0; kind < KIND_COUNT; kind++) {
        bool alike = obstacle_name(kind) != NULL && is_nearly(name, obstacle_name(kind));
        for (const char *const *word = stored_kinds[kind]->misnomers; word != NULL && *word != NULL;
             word++) {
            alike |= is_nearly(name, *word);
        }
        if (alike) {
            return has_obstacles(group) ? NULL : obstacle_name(kind);
        }
    }
    for (size_t i = 0; i < COUNT_OF(optional); i++) {
        if (is_nearly(name, optional[i]) && !hdf5_has(group, optional[i])) {
            return optional[i];
        }
    }
    return NULL;
}

static herr_t look_at(hid_t group, const char *name, const H5L_info_t *info, void *context) {
    (void)info;
    stray_search *search = context;
    if (is_known(name)) {
        return 0;
    }
    const char *meant = meant_by(group, name);
    search->misnamed = meant != NULL;
    if (search->misnamed) {
        failure_set(search->why, "%s: dataset '%s' would be ignored; name it '%s', or remove it",
                    search->path, name, meant);
    } else if (strlen(search->strays.message) < 100) {
        failure_set(&search->strays, "%s, '%.40s'", search->strays.message, name);
    }
    return search->misnamed;
}

bool stray_names_check(hid_t group, const char *path, buffer *notes, failure *why) {
    GUARD_READING(path);
    stray_search search = {path, .why = why};
    if (H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, NULL, look_at, &search) < 0) {
        return FAIL_HDF5(why, "%s: cannot list its datasets", path);
    }
    failure wanted = {{0}};
    for (int32_t kind = 0; kind < KIND_COUNT; kind++) {
        if (obstacle_name(kind) != NULL) {
            failure_set(&wanted, "%s%s'%s'", wanted.message, kind > 0 ? " or " : "",
                        obstacle_name(kind));
        }
    }
    return !search.misnamed && (search.strays.message[0] == '\0' || has_obstacles(group) ||
                                notes_add(notes, why, "%s has no %s, so no obstacles; ignored: %s",
                                          path, wanted.message, search.strays.message + 2));
}
