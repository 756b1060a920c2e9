/* The YAML file of a ROS map. */
#ifndef LACAS_IMPORT_ROS_DESCRIPTION_H
#define LACAS_IMPORT_ROS_DESCRIPTION_H

#include "program/support/failure.h"
#include "solver/geometry/point.h"

typedef enum ros_mode { ROS_TRINARY, ROS_SCALE, ROS_RAW } ros_mode;

typedef struct ros_description {
    const char *shown; /* the file's name, for messages */
    char *image;       /* a path that can be opened; for the caller to free */
    double resolution; /* metres for each cell */
    point origin;      /* of the image's lower left corner */
    double yaw;        /* radians, anticlockwise about the origin */
    double occupied_threshold, free_threshold;
    bool negate;
    ros_mode mode;
} ros_description;

bool ros_description_read(const char *path, ros_description *map, failure *why);

#endif
