/* GDAL's functions, loaded when they are first needed. Linking it would make every command start a
 * hundred libraries, and need them on every node. For this folder alone, which is compiled only if
 * GDAL's headers are found; absent.c stands in for it otherwise. */
#ifndef LACAS_IMPORT_GDAL_LIBRARY_H
#define LACAS_IMPORT_GDAL_LIBRARY_H

#include "program/import/gdal/functions.h"
#include "program/support/failure.h"

/* NULL on failure, with a message that names `purpose`. For one thread at a time. The library that
 * it gives cannot reach the network, and has no driver yet. */
const gdal_library *gdal_load(const char *purpose, failure *why);

/* Adds a driver by the name of its function, such as RegisterOGRShape. */
bool gdal_add_driver(const char *function, failure *why);

/* A name for a file that GDAL cannot take for a URL, an option or data. To be freed; NULL when out
 * of memory. */
char *gdal_local_path(const char *path);

/* The first error or warning since the last call for one, or NULL. */
const char *gdal_take_error(void);
const char *gdal_take_warning(void);

#endif
