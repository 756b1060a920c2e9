/* Finds the files that a dataset takes its values from, where HDF5 itself looks for them. */
#ifndef LACAS_STORE_HDF5_SOURCE_FILE_H
#define LACAS_STORE_HDF5_SOURCE_FILE_H

#include "program/store/hdf5/hdf5_file.h"

/* Opens a source of a virtual dataset. Otherwise it returns a negative handle, and `*exists` says
 * whether there is a file at all. Here `cause` continues "dataset 'NAME' ". */
hid_t source_file_open(hid_t handle, const char *name, bool *exists, failure *cause);

/* Opens the file that an external link of this group names. Negative if there is none. */
hid_t source_file_open_linked(hid_t group, const char *name);

typedef struct raw_file {
    char path[PATH_MAX];
    off_t offset;
    hsize_t reserved; /* bytes from there on */
} raw_file;

/* One of the files of a dataset with external storage, whose creation properties are `settings`. */
bool source_file_find_raw(hid_t handle, hid_t settings, int index, raw_file *raw);

/* Checks that the raw files of a dataset with external storage are long enough. */
bool source_file_check_raw(hid_t handle, hid_t settings, double bytes, failure *cause);

#endif
