/* Notices when a file that holds a dataset's values is written while the dataset is open. */
#ifndef LACAS_STORE_HDF5_FILE_WATCH_H
#define LACAS_STORE_HDF5_FILE_WATCH_H

#include "program/store/hdf5/hdf5_file.h"

#include <sys/stat.h>

/* Zero-initialise it. */
typedef struct file_watch {
    int descriptor; /* HDF5's own, of the file in which the dataset lies */
    struct stat opened;
    buffer raw_files; /* a struct stat for each external one */
} file_watch;

/* Each `cause` continues "dataset 'NAME' ". `settings` are its creation properties. */
bool file_watch_begin(file_watch *self, hid_t handle, hid_t settings, failure *cause);

bool file_watch_check(const file_watch *self, hid_t handle, hid_t settings, failure *cause);

void file_watch_end(file_watch *self);

#endif
