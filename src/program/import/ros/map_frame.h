/* Moves outlines from a ROS map's cells into its frame, in metres. */
#ifndef LACAS_IMPORT_ROS_MAP_FRAME_H
#define LACAS_IMPORT_ROS_MAP_FRAME_H

#include "program/import/outline/rings.h"
#include "program/import/ros/description.h"

/* Equal vertices stay equal, so a diagonal gap stays shut. `side` is the map's longer one. */
bool map_frame_apply(const ros_description *map, int64_t side, shapes *rings, failure *why);

#endif
