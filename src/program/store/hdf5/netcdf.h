/* How netCDF-4 lays out its dimensions and variables in HDF5. */
#ifndef LACAS_STORE_HDF5_NETCDF_H
#define LACAS_STORE_HDF5_NETCDF_H

#include "program/store/hdf5/hdf5_file.h"

enum { NETCDF_NAME_SIZE = 320 };

/* Whether the object lies in a file that netCDF wrote. */
bool netcdf_wrote(hid_t object);

/* The link under which a group stores a variable, or NULL if there is none. A dimension leaves a
 * dataset of zeros, which is no variable, and pushes one of the same name aside. */
const char *netcdf_find(hid_t group, const char *name, char link[NETCDF_NAME_SIZE]);

bool netcdf_has(hid_t group, const char *name);

/* The name by which users know what is stored under a link. NULL for a bare dimension. */
const char *netcdf_variable_name(hid_t group, const char *link);

/* Whether a list is a coordinate variable: the labels of a dimension that other variables use. */
bool netcdf_is_labels(hid_t list);

/* Whether `variable` is one of those. */
bool netcdf_labels_apply(hid_t list, hid_t variable);

#endif
