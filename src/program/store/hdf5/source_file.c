#include "program/store/hdf5/source_file.h"

#include "program/support/text.h"

#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define ORIGIN "${ORIGIN}"

/* HDF5 opens a source once more, and reads zeros if that fails. */
enum { SPARE_DESCRIPTORS = 16 };

typedef struct file_search {
    const char *name;
    hid_t file;
    bool exists;
    failure first_fault;
} file_search;

/* False if the path would be too long to name any file. */
static bool join(const char *folder, size_t length, const char *name, char path[PATH_MAX]) {
    const bool needs_slash = length > 0 && folder[length - 1] != '/';
    return snprintf(path, PATH_MAX, "%.*s%s%s", (int)length, folder, needs_slash ? "/" : "", name) <
           PATH_MAX;
}

static size_t folder_length(const char *path) {
    return (size_t)(text_file_name(path) - path);
}

/* The folder that a variable names, where a leading ${ORIGIN} is that of the file `own`. */
static const char *prefix_in(const char *variable, const char *own, char folder[PATH_MAX]) {
    const char *prefix = getenv(variable);
    if (prefix == NULL || strncmp(prefix, ORIGIN, strlen(ORIGIN)) != 0) {
        return prefix != NULL ? prefix : "";
    }
    (void)snprintf(folder, PATH_MAX, "%s%.*s%s", own[0] == '/' ? "" : "./", (int)folder_length(own),
                   own, prefix + strlen(ORIGIN));
    return folder;
}

static void try_folder(file_search *search, const char *folder, size_t length) {
    char path[PATH_MAX];
    if (search->file < 0 && join(folder, length, search->name, path) && access(path, F_OK) == 0) {
        failure later_fault;
        search->file = hdf5_open(path, search->exists ? &later_fault : &search->first_fault);
        search->exists = true;
    }
}

static void try_folders(file_search *search, const char *variable, const char *own) {
    if (search->name[0] == '/') {
        try_folder(search, "", 0);
        search->name = text_file_name(search->name);
    }
    for (const char *list = getenv(variable); list != NULL && *list != '\0';) {
        const size_t length = strcspn(list, ":");
        if (length > 0) {
            try_folder(search, list, length);
        }
        list += length + (list[length] == ':');
    }
    char folder[PATH_MAX];
    const char *prefix = prefix_in(variable, own, folder);
    if (prefix[0] != '\0' && strcmp(prefix, ".") != 0) {
        try_folder(search, prefix, strlen(prefix));
    }
    try_folder(search, own, folder_length(own));
    try_folder(search, "", 0);
    if (search->file < 0 && realpath(own, folder) != NULL) {
        try_folder(search, folder, folder_length(folder));
    }
}

static bool has_spare_descriptors(hid_t file) {
    const int own = hdf5_descriptor(file);
    const int copy = fcntl(own, F_DUPFD_CLOEXEC, own + SPARE_DESCRIPTORS);
    return copy >= 0 && close(copy) == 0;
}

hid_t source_file_open(hid_t handle, const char *name, bool *exists, failure *cause) {
    char own[PATH_MAX];
    file_search search = {name, -1};
    if (strcmp(name, ".") == 0) {
        search.file = H5Iget_file_id(handle);
    } else {
        try_folders(&search, "HDF5_VDS_PREFIX", hdf5_path_of(handle, own));
    }
    *exists = search.exists || search.file >= 0;
    if (search.file >= 0 && !has_spare_descriptors(search.file)) {
        failure_set(cause, "takes its values from more files than may be open; raise ulimit -n");
        hdf5_release(search.file);
        return -1;
    }
    if (search.file < 0) {
        failure_set(cause, "takes its values from %s, %s%s", name,
                    search.exists ? "but " : "which cannot be read: it is missing",
                    search.first_fault.message);
    }
    return search.file;
}

hid_t source_file_open_linked(hid_t group, const char *name) {
    char own[PATH_MAX];
    file_search search = {name, -1};
    try_folders(&search, "HDF5_EXT_PREFIX", hdf5_path_of(group, own));
    return search.file;
}

bool source_file_find_raw(hid_t handle, hid_t settings, int index, raw_file *raw) {
    char own[PATH_MAX];
    char folder[PATH_MAX];
    char name[PATH_MAX] = "";
    const char *prefix = prefix_in("HDF5_EXTFILE_PREFIX", hdf5_path_of(handle, own), folder);
    *raw = (raw_file){0};
    return H5Pget_external(settings, (unsigned)index, sizeof name - 1, name, &raw->offset,
                           &raw->reserved) >= 0 &&
           join(prefix, name[0] == '/' ? 0 : strlen(prefix), name, raw->path);
}

bool source_file_check_raw(hid_t handle, hid_t settings, double bytes, failure *cause) {
    for (int i = 0; bytes > 0 && i < H5Pget_external_count(settings); i++) {
        raw_file raw;
        struct stat status;
        if (!source_file_find_raw(handle, settings, i, &raw)) {
            return FAIL(cause, "has a raw file whose name is damaged or too long");
        }
        if (stat(raw.path, &status) != 0) {
            return FAIL_ERRNO(cause, "takes its values from %s", raw.path);
        }
        const double used = fmin(bytes, (double)raw.reserved);
        const double needed = (double)raw.offset + used;
        if (S_ISREG(status.st_mode) && used > 0 && (double)status.st_size < needed) {
            return FAIL(cause, "takes its values from %s, which has %.0f bytes and needs %.0f",
                        raw.path, (double)status.st_size, needed);
        }
        bytes -= used;
    }
    return true;
}
