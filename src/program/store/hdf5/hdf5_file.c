#include "program/store/hdf5/hdf5_file.h"

#include "program/support/foreign_format.h"
#include "solver/base/numbers.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define NOT_HDF5 "it is not an HDF5 file"

static const char *const format_names[] = {"lacas-instances", "lacas-results"};

/* File locks fail on Lustre and NFS, and are not needed, since a visible file never changes. The
 * variable overrides any other setting in every release of HDF5, which reads it at start-up. HDF5's
 * exit handler is turned off because it crashes on a file whose closing failed, as on a full disk.
 */
__attribute__((constructor)) static void prepare_hdf5(void) {
    (void)setenv("HDF5_USE_FILE_LOCKING", "FALSE", 1);
    (void)H5dont_atexit();
}

void hdf5_quiet(void) {
    (void)H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
}

static herr_t note_cause(unsigned depth, const H5E_error2_t *error, void *cause) {
    const char *text = error->desc != NULL ? error->desc : "unknown cause";
    const char *number = strstr(text, "errno = ");
    if (number != NULL) {
        text = strerror((int)strtol(number + strlen("errno = "), NULL, 10));
    } else if (strstr(text, "signature not found") != NULL) {
        text =
            NOT_HDF5 " (tables and maps need 'lacas import', Octave save -hdf5, and MATLAB -v7.3)";
    } else if (strstr(text, "truncated file") != NULL) {
        text = "the file is truncated";
    } else if (strstr(text, "inflate") != NULL) {
        text = "its compressed data is damaged";
    } else if (depth > 0) {
        return 0;
    }
    failure_set(cause, "%s", text);
    return 0;
}

void hdf5_add_cause(failure *why) {
    failure cause = {"out of memory"};
    (void)H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, note_cause, &cause);
    failure_set(why, "%s: %s", why->message, cause.message);
}

int hdf5_descriptor(hid_t file) {
    int *handle = NULL;
    return H5Fget_vfd_handle(file, H5P_DEFAULT, (void **)&handle) >= 0 && handle != NULL ? *handle
                                                                                         : -1;
}

const char *hdf5_path_of(hid_t object, char path[PATH_MAX]) {
    path[0] = '\0';
    (void)H5Fget_name(object, path, PATH_MAX);
    return path;
}

static void close_stored(hid_t object) {
    char path[PATH_MAX];
    GUARD_READING(hdf5_path_of(object, path));
    (void)H5Idec_ref(object);
}

void hdf5_release(hid_t handle) {
    if (handle < 0) {
        return;
    }
    /* Closing clears the error stack, which a caller may be about to read. */
    const hid_t errors = H5Eget_num(H5E_DEFAULT) > 0 ? H5Eget_current_stack() : -1;
    const H5I_type_t type = H5Iget_type(handle);
    if (type == H5I_FILE || type == H5I_GROUP || type == H5I_DATASET) {
        close_stored(handle);
    } else {
        (void)H5Idec_ref(handle);
    }
    if (errors >= 0) {
        (void)H5Eset_current_stack(errors);
    }
}

static void name_other_format(const char *path, failure *why) {
    failure named;
    /* A file that begins like HDF5 and still has no signature is damaged, not foreign. */
    if (strstr(why->message, NOT_HDF5) != NULL && !foreign_format_check_file(path, &named) &&
        strstr(named.message, " is an HDF5 file") == NULL) {
        *why = named;
    }
}

hid_t hdf5_open(const char *path, failure *why) {
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0) {
        failure_set_errno(why, "cannot read %s", path);
        return -1;
    }
    if (!S_ISREG(status.st_mode)) {
        failure_set(why, "cannot read %s: it is not a regular file", path);
        return -1;
    }
    GUARD_READING(path);
    hdf5_quiet();
    const hid_t settings = H5Pcreate(H5P_FILE_ACCESS);
    /* A large sieve would read well past a shard's own rows. */
    const hid_t file = H5Pset_fapl_sec2(settings) < 0 || H5Pset_sieve_buf_size(settings, 4096) < 0
                           ? -1
                           : H5Fopen(path, H5F_ACC_RDONLY, settings);
    if (file < 0) {
        (void)FAIL_HDF5(why, "cannot read %s", path);
        name_other_format(path, why);
    }
    hdf5_release(settings);
    return file;
}

static bool write_attribute(hid_t object, const char *name, hid_t type, size_t count,
                            const void *data) {
    const hsize_t size = count;
    const hid_t space = count == 0 ? H5Screate(H5S_SCALAR) : H5Screate_simple(1, &size, NULL);
    const hid_t handle = H5Acreate2(object, name, type, space, H5P_DEFAULT, H5P_DEFAULT);
    const bool written = handle >= 0 && H5Awrite(handle, type, data) >= 0;
    hdf5_release(handle);
    hdf5_release(space);
    return written;
}

bool hdf5_write_number(hid_t object, const char *name, int64_t value) {
    return write_attribute(object, name, H5T_NATIVE_INT64, 0, &value);
}

hid_t hdf5_create(const char *path, const char *shown, file_kind kind, int64_t version,
                  failure *why) {
    hdf5_quiet();
    const hid_t file = H5Fcreate(path, H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
    if (file < 0 || !hdf5_write_texts(file, "format", &format_names[kind], 0) ||
        !hdf5_write_number(file, "format_version", version)) {
        (void)FAIL_HDF5(why, "cannot write %s", shown);
        hdf5_release(file);
        return -1;
    }
    return file;
}

bool hdf5_has(hid_t group, const char *name) {
    /* A group too damaged to answer counts as a yes, so that opening the name reports it. */
    return H5Lexists(group, name, H5P_DEFAULT) != 0;
}

/* To convert even one value, HDF5 clears two buffers of a megabyte, unless it is told of a smaller
 * size. */
static hid_t transfer_for(hid_t memory_space) {
    enum { LARGEST_VALUE = 32, FEWEST = 256, MOST = 1 << 15 };
    const int64_t count = max_int64(H5Sget_simple_extent_npoints(memory_space), FEWEST);
    const hid_t transfer = H5Pcreate(H5P_DATASET_XFER);
    if (count < MOST) {
        (void)H5Pset_buffer(transfer, (mask_covering(count) + 1) * LARGEST_VALUE, NULL, NULL);
    }
    return transfer;
}

static bool end_transfer(hid_t transfer, herr_t outcome) {
    hdf5_release(transfer);
    return outcome >= 0;
}

bool hdf5_read(hid_t data, hid_t type, hid_t memory_space, hid_t space, void *values) {
    const hid_t transfer = transfer_for(memory_space);
    return end_transfer(transfer, H5Dread(data, type, memory_space, space, transfer, values));
}

bool hdf5_write(hid_t data, hid_t type, hid_t memory_space, hid_t space, const void *values) {
    const hid_t transfer = transfer_for(memory_space);
    return end_transfer(transfer, H5Dwrite(data, type, memory_space, space, transfer, values));
}

hid_t hdf5_text_type(void) {
    const hid_t type = H5Tcopy(H5T_C_S1);
    if (H5Tset_size(type, H5T_VARIABLE) < 0 || H5Tset_cset(type, H5T_CSET_UTF8) < 0) {
        hdf5_release(type);
        return -1;
    }
    return type;
}

bool hdf5_write_texts(hid_t object, const char *name, const char *const *texts, size_t count) {
    const hid_t type = hdf5_text_type();
    const bool written = write_attribute(object, name, type, count, texts);
    hdf5_release(type);
    return written;
}

bool hdf5_write_attributes(hid_t object, const attributes *list) {
    bool written = true;
    for (attribute next = {0}; written && list != NULL && attributes_next(list, &next);) {
        written =
            H5Aexists(object, next.name) > 0 || hdf5_write_texts(object, next.name, &next.value, 0);
    }
    return written;
}

bool hdf5_check_format(const attributes *list, file_kind wanted, const char *path, failure *why) {
    const char *format = attributes_get_or(list, "format", format_names[FILE_INSTANCES]);
    const char *version = attributes_get_or(list, "format_version", "1");
    if (strcmp(format, format_names[wanted]) != 0) {
        if (wanted == FILE_RESULTS) {
            return FAIL(why, "%s is not a results file", path);
        }
        return FAIL(why, "%s is not an instance file: its format is '%s'", path, format);
    }
    const double number = strtod(version, NULL);
    return (number >= 1 && number <= FORMAT_VERSION) ||
           FAIL(why, "%s has format_version %s, and this release of lacas reads up to version %d",
                path, version, FORMAT_VERSION);
}

bool file_kind_of(const char *path, file_kind *kind, failure *why) {
    const hid_t file = hdf5_open(path, why);
    attributes list = {0};
    const bool ok = file >= 0 && (hdf5_read_attributes(file, &list) ||
                                  FAIL_HDF5(why, "%s: cannot read the attributes", path));
    const bool results =
        strcmp(attributes_get_or(&list, "format", ""), format_names[FILE_RESULTS]) == 0;
    *kind = results ? FILE_RESULTS : FILE_INSTANCES;
    attributes_free(&list);
    hdf5_release(file);
    return ok;
}
