#include "program/store/hdf5/file_watch.h"

#include "program/store/hdf5/source_file.h"
#include "program/support/file_state.h"

#define CHANGED "was changed while it was being read"

/* HDF5 opens a raw file by its name for each read. One that is not there has a state of zeros. */
static struct stat raw_state(hid_t handle, hid_t settings, int index, raw_file *raw) {
    struct stat status;
    return source_file_find_raw(handle, settings, index, raw) && stat(raw->path, &status) == 0
               ? status
               : (struct stat){0};
}

bool file_watch_begin(file_watch *self, hid_t handle, hid_t settings, failure *cause) {
    const hid_t file = H5Iget_file_id(handle);
    self->descriptor = hdf5_descriptor(file);
    hdf5_release(file);
    bool ok = fstat(self->descriptor, &self->opened) == 0 || FAIL_ERRNO(cause, "cannot be read");
    for (int i = 0; ok && i < H5Pget_external_count(settings); i++) {
        raw_file raw;
        const struct stat status = raw_state(handle, settings, i, &raw);
        ok = buffer_append(&self->raw_files, &status, sizeof status) ||
             FAIL(cause, "does not fit in memory");
    }
    return ok;
}

bool file_watch_check(const file_watch *self, hid_t handle, hid_t settings, failure *cause) {
    const struct stat *before = self->raw_files.data;
    for (size_t i = 0; i < self->raw_files.size / sizeof *before; i++) {
        raw_file raw;
        const struct stat now = raw_state(handle, settings, (int)i, &raw);
        if (!file_state_is_same(&before[i], &now)) {
            return FAIL(cause, "takes its values from %s, which " CHANGED, raw.path);
        }
    }
    char path[PATH_MAX];
    struct stat now;
    return (fstat(self->descriptor, &now) == 0 || FAIL_ERRNO(cause, "cannot be read")) &&
           (file_state_is_same(&self->opened, &now) ||
            FAIL(cause, "lies in %s, and that " CHANGED, hdf5_path_of(handle, path)));
}

void file_watch_end(file_watch *self) {
    buffer_free(&self->raw_files);
}
