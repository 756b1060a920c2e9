/* Looks for datasets that an instance file holds under the wrong name. */
#ifndef LACAS_STORE_INSTANCES_STRAY_NAMES_H
#define LACAS_STORE_INSTANCES_STRAY_NAMES_H

#include "program/store/hdf5/hdf5_file.h"

/* Whether a name belongs in an instance file. */
bool is_format_name(const char *name);

/* Fails on a name that is nearly that of an optional dataset which the file lacks, since solving
 * without it would give wrong answers. Other strays get a note if the file has no
 * obstacles, or if their names suggest that they could change the answer. */
bool stray_names_check(hid_t group, const char *path, int32_t dimensions, buffer *notes,
                       failure *why);

#endif
