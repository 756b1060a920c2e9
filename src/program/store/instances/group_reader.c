#include "program/store/instances/group_reader.h"

#include "program/store/instances/group_walk.h"
#include "program/store/instances/instance_file.h"
#include "program/support/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* One call of group_reader_visit. */
typedef struct tour {
    hid_t file;
    const char *path;
    instance_layout layout;
    group_visitor *visit;
    void *context;
    buffer notes; /* on the whole file; the first group passes them on */
    buffer said;  /* the notes of the groups so far, without their names */
} tour;

static int naturally(const void *first, const void *second) {
    const char *a = *(char *const *)first;
    const char *b = *(char *const *)second;
    while (*a != '\0') {
        if (isdigit((unsigned char)*a) && isdigit((unsigned char)*b)) {
            char *after_a = NULL;
            char *after_b = NULL;
            const uint64_t x = strtoull(a, &after_a, 10);
            const uint64_t y = strtoull(b, &after_b, 10);
            if (x != y) {
                return x < y ? -1 : 1;
            }
            a = after_a;
            b = after_b;
        } else if (*a == *b) {
            a++;
            b++;
        } else {
            break;
        }
    }
    return *a != *b ? (unsigned char)*a - (unsigned char)*b
                    : strcmp(*(char *const *)first, *(char *const *)second);
}

/* Groups are mostly alike, so a note is kept only for the first one that it applies to. */
static bool sift_notes(tour *self, const char *shown, buffer *notes) {
    buffer kept = self->notes;
    self->notes = (buffer){0};
    bool ok = true;
    for (size_t done = 0; ok && done < notes->size;) {
        const char *line = (const char *)notes->data + done;
        const size_t length = strcspn(line, "\n") + 1;
        const char *name = memmem(line, length, shown, strlen(shown));
        const char *remark = name != NULL ? name + strlen(shown) : line;
        const size_t size = length - (size_t)(remark - line);
        if (self->said.size == 0 ||
            memmem(self->said.data, self->said.size, remark, size) == NULL) {
            ok = buffer_append(&self->said, remark, size) && buffer_append(&kept, line, length);
        }
        done += length;
    }
    buffer_free(notes);
    *notes = kept;
    return ok;
}

static hid_t open_group(const tour *self, const char *name, failure *why) {
    GUARD_READING(self->path);
    const hid_t group = H5Gopen2(self->file, name, H5P_DEFAULT);
    if (group < 0) {
        (void)FAIL_HDF5(why, "%s: cannot read group '%s'", self->path, name);
    }
    return group;
}

static bool visit_group(tour *self, const char *name, failure *why) {
    char *shown = text_format("%s, group '%s'", self->path, name);
    const hid_t group = open_group(self, name, why);
    instance_reader *reader = group >= 0 && (shown != NULL || FAIL_MEMORY(why))
                                  ? instance_reader_open_group(group, shown, self->layout, why)
                                  : NULL;
    const bool ok = reader != NULL &&
                    (sift_notes(self, shown, &reader->info.notes) || FAIL_MEMORY(why)) &&
                    self->visit(self->context, name, reader, why);
    instance_reader_close(reader);
    hdf5_release(group);
    free(shown);
    return ok;
}

static bool visit_in_order(tour *self, const buffer *names, failure *why) {
    buffer order = {0};
    bool ok = true;
    for (size_t done = 0; ok && done < names->size;) {
        const char *name = (const char *)names->data + done;
        ok = buffer_append(&order, (const void *)&name, sizeof name) || FAIL_MEMORY(why);
        done += strlen(name) + 1;
    }
    const char **sorted = order.data;
    const size_t count = order.size / sizeof *sorted;
    if (count > 0) {
        qsort((void *)sorted, count, sizeof *sorted, naturally);
    }
    for (size_t i = 0; ok && i < count; i++) {
        ok = visit_group(self, sorted[i], why);
    }
    buffer_free(&order);
    return ok;
}

/* As in a group, words are no statement. */
static bool inherit_dimensions(const attributes *root, const char *path, instance_layout *layout,
                               failure *why) {
    const option row = {.type = OPTION_INTEGER, .minimum = PLANE, .maximum = LACAS_MAX_DIMENSIONS};
    const char *text = attributes_get_or(root, "dimensions", "");
    char *end = NULL;
    (void)strtod(text, &end);
    return layout->dimensions != 0 || end == text || *end != '\0' ||
           option_parse(&row, text, &layout->dimensions, why) ||
           FAIL(why, "%s: 'dimensions': %s", path, why->message);
}

/* The root's index_base and dimensions hold for all the groups. */
static bool inherit_layout(hid_t file, const char *path, instance_layout *layout, failure *why) {
    attributes root = {0};
    const option row = {.type = OPTION_CHOICE, .choice = index_base_name};
    const bool ok =
        (hdf5_read_attributes(file, &root) ||
         FAIL_HDF5(why, "%s: cannot read the attributes", path)) &&
        (layout->base != INDEX_BASE_AUTO ||
         option_parse(&row, attributes_get_or(&root, "index_base", "auto"), &layout->base, why) ||
         FAIL(why, "%s: 'index_base' must be 0 or 1", path)) &&
        inherit_dimensions(&root, path, layout, why);
    attributes_free(&root);
    return ok;
}

bool group_reader_visit(const char *path, instance_layout layout, group_visitor *visit,
                        void *context, failure *why) {
    tour self = {hdf5_open(path, why), path, layout, visit, context};
    buffer names = {0};
    const bool ok = self.file >= 0 && inherit_layout(self.file, path, &self.layout, why) &&
                    group_walk(self.file, path, &names, &self.notes, why) &&
                    (names.size > 0 ||
                     FAIL(why, "%s has no group with the datasets 'points' and 'start'", path)) &&
                    visit_in_order(&self, &names, why);
    buffer_free(&names);
    buffer_free(&self.notes);
    buffer_free(&self.said);
    hdf5_release(self.file);
    return ok;
}
