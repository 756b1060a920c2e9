/* Finds the files that a dataset takes its values from, where HDF5 itself looks for them. */
#ifndef LACAS_STORE_HDF5_SOURCE_FILE_H
#define LACAS_STORE_HDF5_SOURCE_FILE_H

#include "program/store/hdf5/hdf5_file.h"

/* Opens a source of a virtual dataset. Otherwise it returns a negative handle, and `*exists` says
 * whether there is a file at all. Here `cause` continues "dataset 'NAME' ". */
hid_t source_file_open(hid_t handle, const char *name, bool *exists, failure *cause);

/* Checks that the raw files of a dataset with external storage are long enough. */
bool source_file_check_raw(hid_t handle, hid_t settings, double bytes, failure *cause);

#endif
