/* One dataset that a virtual dataset takes values from. Each `cause` continues "dataset 'NAME' ".
 */
#ifndef LACAS_STORE_HDF5_VIRTUAL_SOURCE_H
#define LACAS_STORE_HDF5_VIRTUAL_SOURCE_H

#include "program/store/hdf5/hdf5_file.h"
#include "program/store/hdf5/region.h"

typedef struct virtual_source {
    hid_t settings; /* the virtual dataset's creation properties; borrowed */
    size_t entry;   /* among their mappings */
    hsize_t serial; /* what %b stands for in the names */
    /* The rest is set by opening it. */
    hid_t handle;
    region used;      /* the bounds of what is taken from it */
    double used_size; /* its number of elements */
    hsize_t records;  /* how many it has along an unlimited axis */
} virtual_source;

typedef struct source_names {
    char file[PATH_MAX], object[PATH_MAX];
    bool file_varies, object_varies;
} source_names;

/* Its names, with %b filled in. */
void virtual_source_names(const virtual_source *source, source_names *names);

/* Fails unless it has all the values that are taken from it. `owner` is the virtual dataset. */
bool virtual_source_open(virtual_source *source, hid_t owner, failure *cause);

/* Whether its names have a %b. */
bool virtual_source_is_series(const virtual_source *source);

/* Whether there is anything under those names, be it damaged. */
bool virtual_source_exists(const virtual_source *source, hid_t owner);

/* Puts "takes its values from 'NAME' in FILE, which " before a cause. Returns false. */
bool virtual_source_blame(const virtual_source *source, failure *cause);

#endif
