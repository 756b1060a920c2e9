/* Finds out whether a dataset depends on a given file: by a link, a virtual source or raw data. */
#ifndef LACAS_STORE_HDF5_ORIGINS_H
#define LACAS_STORE_HDF5_ORIGINS_H

#include "program/store/hdf5/hdf5_file.h"

#include <sys/stat.h>

/* Zero-initialise all but `wanted`. */
typedef struct origin_search {
    struct stat wanted;
    void *seen; /* a search tree of the places of virtual datasets */
    bool found, out_of_memory;
} origin_search;

/* Opens an object as H5Oopen does, and looks at each file on the way. Negative if there is none. */
hid_t origins_follow(origin_search *search, hid_t group, const char *path);

/* The same for a dataset, and for all that it takes values from. Broken ways are passed over. */
void origins_look_at(origin_search *search, hid_t group, const char *path);

void origins_end(origin_search *search);

#endif
