#include "program/store/hdf5/links.h"

#include <string.h>
#include <sys/stat.h>

bool link_place(hid_t object, object_place *place) {
    const hid_t file = H5Iget_file_id(object);
    struct stat status;
    const bool ok = file >= 0 && fstat(hdf5_descriptor(file), &status) == 0 &&
                    H5Rcreate(&place->address, object, ".", H5R_OBJECT, -1) >= 0;
    place->device = ok ? status.st_dev : 0;
    place->inode = ok ? status.st_ino : 0;
    hdf5_release(file);
    return ok;
}

int link_compare_places(const void *first, const void *second) {
    return memcmp(first, second, sizeof(object_place));
}

bool link_is_hard(hid_t group, const char *name) {
    H5L_info_t link;
    return H5Lget_info(group, name, &link, H5P_DEFAULT) >= 0 && link.type == H5L_TYPE_HARD;
}

bool link_read(hid_t group, const char *name, link_target *target) {
    H5L_info_t link;
    *target = (link_target){.object = target->text};
    return H5Lget_info(group, name, &link, H5P_DEFAULT) >= 0 && link.type != H5L_TYPE_HARD &&
           link.u.val_size < sizeof target->text &&
           H5Lget_val(group, name, target->text, sizeof target->text - 1, H5P_DEFAULT) >= 0 &&
           (link.type == H5L_TYPE_SOFT || H5Lunpack_elink_val(target->text, link.u.val_size, NULL,
                                                              &target->file, &target->object) >= 0);
}

static void follow_chain(hid_t group, const char *name, int32_t depth, failure *cause);

/* Goes along a soft link's path, to the first name in it that leads nowhere. */
static void follow_path(hid_t group, char *path, int32_t depth, failure *cause) {
    hid_t current = H5Oopen(group, path[0] == '/' ? "/" : ".", H5P_DEFAULT);
    char *rest = NULL;
    for (const char *name = strtok_r(path, "/", &rest); name != NULL && current >= 0;
         name = strtok_r(NULL, "/", &rest)) {
        const hid_t next = H5Oopen(current, name, H5P_DEFAULT);
        if (next < 0) {
            follow_chain(current, name, depth + 1, cause);
        }
        hdf5_release(current);
        current = next;
    }
    hdf5_release(current);
}

/* Leaves in `cause` the last link on the way that does not resolve. */
static void follow_chain(hid_t group, const char *name, int32_t depth, failure *cause) {
    link_target target;
    if (depth > LONGEST_CHAIN) {
        failure_set(cause, "is a link that leads in a circle");
    } else if (!link_read(group, name, &target)) {
        return;
    } else if (target.file == NULL) {
        failure_set(cause, "is a link to '%s', which is not there", target.object);
        follow_path(group, target.text, depth, cause);
    } else {
        failure_set(cause, "%s '%s' in %s, but that file is missing or damaged, or lacks it",
                    depth == 0 ? "is a link to" : "leads through a link to", target.object,
                    target.file);
    }
}

hid_t link_open(hid_t group, const char *name, failure *cause) {
    const hid_t object = H5Oopen(group, name, H5P_DEFAULT);
    if (object < 0) {
        (void)FAIL_HDF5(cause, "cannot be read");
        follow_chain(group, name, 0, cause);
    }
    return object;
}
