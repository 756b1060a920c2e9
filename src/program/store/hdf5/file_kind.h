/* The kinds of HDF5 file that lacas stores. */
#ifndef LACAS_STORE_HDF5_FILE_KIND_H
#define LACAS_STORE_HDF5_FILE_KIND_H

#include "program/support/failure.h"

/* The latest. A file gets the earliest version whose readers understand it. */
enum { FORMAT_VERSION = 2 };

typedef enum file_kind { FILE_INSTANCES, FILE_RESULTS } file_kind;

/* Anything in HDF5 that is not marked as results counts as instances. */
bool file_kind_of(const char *path, file_kind *kind, failure *why);

#endif
