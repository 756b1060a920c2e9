#include "program/store/hdf5/netcdf.h"

#include "program/store/hdf5/links.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BARE_DIMENSION "This is a netCDF dimension but not a netCDF variable"
#define ASIDE "_nc4_non_coord_"
#define USERS "REFERENCE_LIST"

bool netcdf_wrote(hid_t object) {
    return H5Aexists_by_name(object, "/", "_NCProperties", H5P_DEFAULT) > 0 ||
           H5Aexists_by_name(object, "/", "_nc3_strict", H5P_DEFAULT) > 0 ||
           H5Aexists(object, "_Netcdf4Coordinates") > 0;
}

static bool is_bare_dimension(hid_t group, const char *link) {
    if (H5Aexists_by_name(group, link, "NAME", H5P_DEFAULT) <= 0) {
        return false;
    }
    const hid_t object = H5Oopen(group, link, H5P_DEFAULT);
    const bool bare = hdf5_attribute_starts(object, "NAME", BARE_DIMENSION);
    hdf5_release(object);
    return bare;
}

const char *netcdf_find(hid_t group, const char *name, char link[NETCDF_NAME_SIZE]) {
    if (hdf5_has(group, name) && !is_bare_dimension(group, name)) {
        return name;
    }
    (void)snprintf(link, NETCDF_NAME_SIZE, ASIDE "%s", name);
    return H5Lexists(group, link, H5P_DEFAULT) > 0 ? link : NULL;
}

bool netcdf_has(hid_t group, const char *name) {
    char link[NETCDF_NAME_SIZE];
    return netcdf_find(group, name, link) != NULL;
}

const char *netcdf_variable_name(hid_t group, const char *link) {
    if (strncmp(link, ASIDE, strlen(ASIDE)) == 0) {
        return link + strlen(ASIDE);
    }
    return is_bare_dimension(group, link) ? NULL : link;
}

bool netcdf_is_labels(hid_t list) {
    if (H5Iget_type(list) != H5I_DATASET || H5Aexists(list, USERS) <= 0) {
        return false;
    }
    const hid_t space = H5Dget_space(list);
    const int rank = H5Sget_simple_extent_ndims(space);
    hdf5_release(space);
    return rank == 1;
}

bool netcdf_labels_apply(hid_t list, hid_t variable) {
    object_place own;
    object_place other;
    if (!netcdf_is_labels(list) || !link_place(list, &own) || !link_place(variable, &other) ||
        own.device != other.device || own.inode != other.inode) {
        return false;
    }
    const hid_t handle = H5Aopen(list, USERS, H5P_DEFAULT);
    const hid_t space = H5Aget_space(handle);
    const hid_t type = H5Tcreate(H5T_COMPOUND, sizeof(hobj_ref_t));
    const hssize_t count = H5Sget_simple_extent_npoints(space);
    hobj_ref_t *users = count > 0 ? calloc((size_t)count, sizeof *users) : NULL;
    const bool known = users != NULL && H5Tinsert(type, "dataset", 0, H5T_STD_REF_OBJ) >= 0 &&
                       H5Aread(handle, type, users) >= 0;
    bool found = false;
    for (hssize_t i = 0; known && i < count; i++) {
        found |= users[i] == other.address;
    }
    free(users);
    hdf5_release(type);
    hdf5_release(space);
    hdf5_release(handle);
    return found;
}
