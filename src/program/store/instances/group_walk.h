/* Finds the groups of a file that hold instances, through links of every kind. */
#ifndef LACAS_STORE_INSTANCES_GROUP_WALK_H
#define LACAS_STORE_INSTANCES_GROUP_WALK_H

#include "program/store/hdf5/hdf5_file.h"

/* Appends their paths to `names`, each with its terminator. A group counts once for each name that
 * it has, except where a link leads back up, or from one instance to a group that is listed anyway.
 */
bool group_walk(hid_t file, const char *path, buffer *names, buffer *notes, failure *why);

#endif
