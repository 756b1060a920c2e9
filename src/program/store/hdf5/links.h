/* Names in a group, which may be hard, soft or external links, or chains of them. */
#ifndef LACAS_STORE_HDF5_LINKS_H
#define LACAS_STORE_HDF5_LINKS_H

#include "program/store/hdf5/hdf5_file.h"

/* As many links as HDF5 follows in one path. */
enum { LONGEST_CHAIN = 16 };

/* The same for an object by whatever links it is reached. */
typedef struct object_place {
    uint64_t device, inode;
    hobj_ref_t address;
} object_place;

bool link_place(hid_t object, object_place *place);

int link_compare_places(const void *first, const void *second);

bool link_is_hard(hid_t group, const char *name);

typedef struct link_target {
    const char *file; /* NULL for a soft link */
    const char *object;
    char text[2 * PATH_MAX]; /* which those point into */
} link_target;

/* False unless the name is a soft or external link. */
bool link_read(hid_t group, const char *name, link_target *target);

/* Opens what a name leads to. Otherwise it returns a negative handle, with a `cause` that continues
 * "'NAME' ", and says which link of a chain is broken. */
hid_t link_open(hid_t group, const char *name, failure *cause);

#endif
