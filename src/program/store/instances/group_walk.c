#include "program/store/instances/group_walk.h"

#include "program/store/hdf5/links.h"
#include "program/store/hdf5/netcdf.h"
#include "program/support/notes.h"
#include "program/support/text.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

/* A few links can name the same groups in billions of ways. This many names under groups that were
 * listed before are allowed, and some more for each name that the file really stores. */
enum { FREE_REPEATS = 2000, REPEATS_PER_NAME = 16 };

/* A group under one of its names. */
typedef struct found_group {
    const struct found_group *parent; /* NULL for the root */
    struct found_group *next;
    object_place place;
    bool has_ends, has_world;
    bool is_instance;     /* or it looks like one */
    bool within_instance; /* it is one, or lies under one */
    bool is_aside;        /* a soft or external link from within an instance */
    char name[];
} found_group;

typedef struct group_queue {
    found_group *first, *last;
} group_queue;

typedef struct walk {
    hid_t file;
    const char *path;
    buffer *notes;
    failure *why;
    group_queue waiting, aside, done;
    void *listed;         /* a search tree of places */
    found_group *current; /* the one being listed */
    bool is_repeat;       /* it was listed before, under another name */
    int64_t stored_names, repeats;
    bool has_links;
} walk;

static void push(group_queue *queue, found_group *group) {
    group->next = NULL;
    *(queue->first == NULL ? &queue->first : &queue->last->next) = group;
    queue->last = group;
}

static found_group *pop(group_queue *queue) {
    found_group *group = queue->first;
    queue->first = group != NULL ? group->next : NULL;
    return group;
}

static bool has_end(hid_t group, const char *name) {
    return netcdf_has(group, name) || H5Aexists(group, name) > 0;
}

static bool add_group(walk *self, hid_t object, const char *name, bool is_hard) {
    const found_group *parent = self->current;
    object_place place;
    if (!link_place(object, &place)) {
        return FAIL_HDF5(self->why, "%s: cannot read group '%s'", self->path, name);
    }
    for (const found_group *above = parent; above != NULL; above = above->parent) {
        if (link_compare_places(&above->place, &place) == 0) {
            return true;
        }
    }
    found_group *group = calloc(1, sizeof *group + strlen(name) + 1);
    if (group == NULL) {
        return FAIL_MEMORY(self->why);
    }
    memcpy(group->name, name, strlen(name) + 1);
    group->parent = parent;
    group->place = place;
    group->has_ends = has_end(object, "start") || has_end(object, "goal");
    group->has_world = netcdf_has(object, "points") || netcdf_has(object, "segments");
    group->is_instance = netcdf_has(object, "start") || (group->has_ends && group->has_world);
    group->within_instance = parent != NULL && (parent->within_instance || group->is_instance);
    group->is_aside = !is_hard && parent != NULL && parent->within_instance;
    push(group->is_aside ? &self->aside : &self->waiting, group);
    return true;
}

static bool look_at(walk *self, hid_t group, const char *link, const char *name, bool is_hard) {
    failure cause;
    const hid_t object = link_open(group, link, &cause);
    if (object < 0) {
        /* Instances may be lost with it. One that needs it for its own data will say so. */
        return is_hard || !self->current->within_instance
                   ? FAIL(self->why, "%s: '%s' %s", self->path, name, cause.message)
                   : self->notes->size > 0 || notes_add(self->notes, self->why, "%s: '%s' %s",
                                                        self->path, name, cause.message);
    }
    const bool ok = H5Iget_type(object) != H5I_GROUP || add_group(self, object, name, is_hard);
    hdf5_release(object);
    return ok;
}

static herr_t note_link(hid_t group, const char *link, const H5L_info_t *info, void *context) {
    walk *self = context;
    GUARD_READING(self->path);
    const found_group *parent = self->current;
    self->has_links |= info->type != H5L_TYPE_HARD;
    self->stored_names += !self->is_repeat;
    char *name = text_format("%s%s%s", parent->name, parent->parent != NULL ? "/" : "", link);
    const group_queue before = self->waiting;
    bool ok = name == NULL ? FAIL_MEMORY(self->why)
                           : look_at(self, group, link, name, info->type == H5L_TYPE_HARD);
    self->repeats += self->is_repeat && self->waiting.last != before.last;
    ok = ok && (self->repeats <= FREE_REPEATS + REPEATS_PER_NAME * self->stored_names ||
                FAIL(self->why, "%s: its links name the same groups over and over, as at '%s'",
                     self->path, name));
    free(name);
    return !ok;
}

/* Takes charge of the group. */
static bool list_group(walk *self, found_group *group) {
    const object_place *const *listed = tsearch(&group->place, &self->listed, link_compare_places);
    self->is_repeat = listed != NULL && *listed != &group->place;
    if (self->is_repeat && group->is_aside) {
        free(group);
        return true;
    }
    push(&self->done, group);
    if (listed == NULL) {
        return FAIL_MEMORY(self->why);
    }
    self->current = group;
    const char *name = group->parent != NULL ? group->name : "/";
    const herr_t outcome = H5Literate_by_name(self->file, name, H5_INDEX_NAME, H5_ITER_INC, NULL,
                                              note_link, self, H5P_DEFAULT);
    return outcome == 0 ||
           (outcome < 0 && FAIL_HDF5(self->why, "%s: cannot list group '%s'", self->path, name));
}

/* A group that only looks like an instance is named too, so that reading it says what it lacks.
 * But where there are links, a world without ends may be there for instances to share. */
static bool collect_names(const walk *self, buffer *names) {
    const found_group *root = self->done.first;
    const char *left_out = NULL;
    bool ok = true;
    for (const found_group *group = root->next; ok && group != NULL; group = group->next) {
        if (group->has_world && !group->has_ends && self->has_links) {
            left_out = left_out != NULL ? left_out : group->name;
        } else if (group->has_world || group->is_instance) {
            ok = buffer_append(names, group->name, strlen(group->name) + 1) ||
                 FAIL_MEMORY(self->why);
        }
    }
    return ok &&
           (left_out == NULL ||
            notes_add(self->notes, self->why,
                      "%s: groups without 'start' and 'goal', such as '%s', are no instances",
                      self->path, left_out)) &&
           (!root->is_instance ||
            notes_add(self->notes, self->why,
                      "%s: the instances outside any group are left out; 'lacas solve' reads those",
                      self->path));
}

static void keep_place(void *place) {
    (void)place;
}

static void free_groups(group_queue *queue) {
    while (queue->first != NULL) {
        free(pop(queue));
    }
}

bool group_walk(hid_t file, const char *path, buffer *names, buffer *notes, failure *why) {
    GUARD_READING(path);
    walk self = {file, path, notes, why};
    bool ok = add_group(&self, file, "", true);
    /* Links from within instances come last, when it is known what has a name of its own. */
    while (ok && (self.waiting.first != NULL || self.aside.first != NULL)) {
        ok = list_group(&self, pop(self.waiting.first != NULL ? &self.waiting : &self.aside));
    }
    ok = ok && self.done.first != NULL && collect_names(&self, names);
    tdestroy(self.listed, keep_place);
    free_groups(&self.waiting);
    free_groups(&self.aside);
    free_groups(&self.done);
    return ok;
}
