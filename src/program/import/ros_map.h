/* Makes a problem's world from a ROS map. */
#ifndef LACAS_IMPORT_ROS_MAP_H
#define LACAS_IMPORT_ROS_MAP_H

#include "program/import/settings.h"

/* Polygons in the map's frame, so that nothing after the import needs to know of it. */
bool ros_map_read(const import_settings *settings, problem *made, failure *why);

#endif
