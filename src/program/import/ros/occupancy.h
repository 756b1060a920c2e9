/* Says which cells of a ROS map are blocked, by map_server's rules. */
#ifndef LACAS_IMPORT_ROS_OCCUPANCY_H
#define LACAS_IMPORT_ROS_OCCUPANCY_H

#include "program/import/ros/description.h"
#include "solver/base/buffer.h"
#include "solver/worlds/grid/cells.h"

enum { FULLY_OCCUPIED = 100 };

/* What map_server leaves to a planner. */
typedef struct ros_choices {
    bool free_unknown;
    int64_t blocked_from; /* an occupancy from 1 to FULLY_OCCUPIED */
} ros_choices;

/* Points `map` at `cells`, whose first row is the image's lowest. */
bool ros_occupancy_read(const ros_description *description, ros_choices choices, buffer *cells,
                        grid *map, buffer *notes, failure *why);

#endif
