#include "program/store/instances/group_reader.h"

#include "program/store/instances/instance_file.h"
#include "program/support/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct group_list {
    buffer names; /* char *, each to be freed */
    size_t count;
} group_list;

static herr_t note_link(hid_t root, const char *path, const H5L_info_t *info, void *context) {
    (void)info;
    group_list *list = context;
    const char *name = text_file_name(path);
    const bool is_points = strcmp(name, "points") == 0;
    if (name == path ||
        (!is_points && strcmp(name, "start") != 0 && strcmp(name, "segments") != 0)) {
        return 0;
    }
    char *group = strndup(path, (size_t)(name - path) - 1);
    char *points = group == NULL ? NULL : text_format("%s/points", group);
    /* A group that looks like an instance but lacks points is listed too, to be reported. */
    const bool wanted = points != NULL && (is_points || !hdf5_has(root, points));
    const bool ok =
        points != NULL && (!wanted || buffer_append(&list->names, (void *)&group, sizeof group));
    list->count += ok && wanted;
    free(ok && wanted ? NULL : group);
    free(points);
    return ok ? 0 : -1;
}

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

static bool visit_group(hid_t file, const char *path, const char *name, instance_layout layout,
                        group_visitor *visit, void *context, failure *why) {
    char *shown = text_format("%s, group '%s'", path, name);
    const hid_t group = H5Gopen2(file, name, H5P_DEFAULT);
    const bool opened =
        (shown != NULL && group >= 0) || FAIL_HDF5(why, "%s: cannot read group '%s'", path, name);
    instance_reader *reader = opened ? instance_reader_open_group(group, shown, layout, why) : NULL;
    const bool ok = reader != NULL && visit(context, name, reader, why);
    instance_reader_close(reader);
    hdf5_release(group);
    free(shown);
    return ok;
}

/* The root's index_base holds for all the groups. */
static bool inherit_base(hid_t file, const char *path, instance_layout *layout, failure *why) {
    attributes root = {0};
    const option row = {.type = OPTION_CHOICE, .choice = index_base_name};
    const bool ok =
        (hdf5_read_attributes(file, &root) ||
         FAIL_HDF5(why, "%s: cannot read the attributes", path)) &&
        (layout->base != INDEX_BASE_AUTO ||
         option_parse(&row, attributes_get_or(&root, "index_base", "auto"), &layout->base, why) ||
         FAIL(why, "%s: 'index_base' must be 0 or 1", path));
    attributes_free(&root);
    return ok;
}

bool group_reader_visit(const char *path, instance_layout layout, group_visitor *visit,
                        void *context, failure *why) {
    const hid_t file = hdf5_open(path, why);
    group_list list = {0};
    bool ok = file >= 0 && inherit_base(file, path, &layout, why) &&
              (H5Lvisit(file, H5_INDEX_NAME, H5_ITER_INC, note_link, &list) >= 0 ||
               FAIL_HDF5(why, "%s: cannot list its groups", path)) &&
              (list.count > 0 || FAIL(why, "%s has no group with a dataset 'points'", path));
    char **names = list.names.data;
    if (ok) {
        qsort((void *)names, list.count, sizeof *names, naturally);
    }
    for (size_t i = 0; i < list.count; i++) {
        ok = ok && visit_group(file, path, names[i], layout, visit, context, why);
        free(names[i]);
    }
    buffer_free(&list.names);
    hdf5_release(file);
    return ok;
}
