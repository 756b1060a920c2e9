/* Tells a dataset `world` from netCDF's labels of a dimension that has this name. */
#ifndef LACAS_STORE_INSTANCES_WORLD_LABELS_H
#define LACAS_STORE_INSTANCES_WORLD_LABELS_H

#include "program/store/instances/instance_file.h"

/* Closes `reader->world` if the worlds themselves run along it. Adds a note where the other reading
 * would give other answers. */
bool world_labels_settle(instance_reader *reader, failure *why);

#endif
