/* Which part of a virtual dataset comes from where. Each `cause` continues "dataset 'NAME' ". */
#ifndef LACAS_STORE_HDF5_VIRTUAL_MAP_H
#define LACAS_STORE_HDF5_VIRTUAL_MAP_H

#include "program/store/hdf5/virtual_source.h"

typedef struct virtual_part {
    pattern target;
    region bounds;         /* of the target */
    double size;           /* of all that its source fills; negative if that may vary */
    bool is_sole_box;      /* it is one box, and all that its source fills */
    virtual_source source; /* open only if the target depends on its length */
} virtual_part;

/* Zero-initialise it. */
typedef struct virtual_map {
    virtual_part *parts;
    int64_t count;
    buffer memory;
} virtual_map;

/* `settings` must outlast the map. */
bool virtual_map_read(virtual_map *map, hid_t handle, hid_t settings, const region *extent,
                      failure *cause);

/* Fails if some element of the box has no source. */
bool virtual_map_check_cover(const virtual_map *map, const region *extent, const region *box,
                             failure *cause);

void virtual_map_free(virtual_map *map);

#endif
