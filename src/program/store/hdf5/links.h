/* Names in a group, which may be hard, soft or external links, or chains of them. */
#ifndef LACAS_STORE_HDF5_LINKS_H
#define LACAS_STORE_HDF5_LINKS_H

#include "program/store/hdf5/hdf5_file.h"

/* The same for an object by whatever links it is reached. Compare it with memcmp. */
typedef struct object_place {
    uint64_t device, inode;
    hobj_ref_t address;
} object_place;

bool link_place(hid_t object, object_place *place);

bool link_is_hard(hid_t group, const char *name);

/* Opens what a name leads to. Otherwise it returns a negative handle, with a `cause` that continues
 * "'NAME' ", and says which link of a chain is broken. */
hid_t link_open(hid_t group, const char *name, failure *cause);

#endif
