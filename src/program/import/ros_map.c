#include "program/import/ros_map.h"

#include "program/import/outline/cell_rings.h"
#include "program/import/problem_rings.h"
#include "program/import/ros/map_frame.h"
#include "program/support/output.h"

#include <stdlib.h>

bool ros_map_read(const import_settings *settings, problem *made, failure *why) {
    ros_description description;
    buffer cells = {0};
    grid map = {0};
    shapes rings = {0};
    const bool ok =
        ros_description_read(settings->ros, &description, why) &&
        output_check(settings->output, true, (const char *[]){description.image}, 1, why) &&
        ros_occupancy_read(&description, settings->ros_cells, &cells, &map, &made->notes, why) &&
        cell_rings_trace(&map, &rings, why) &&
        map_frame_apply(&description, max_int32(map.width, map.height), &rings, why) &&
        problem_set_rings(made, &rings, true, why);
    free(description.image);
    buffer_free(&cells);
    shapes_free(&rings);
    return ok;
}
