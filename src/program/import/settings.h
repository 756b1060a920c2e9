/* What an import is asked to do. */
#ifndef LACAS_IMPORT_SETTINGS_H
#define LACAS_IMPORT_SETTINGS_H

#include "program/import/csv_import.h"
#include "program/import/ros/occupancy.h"
#include "program/import/shape_file.h"

/* Texts that were not given are NULL. */
typedef struct import_settings {
    const char *output;
    csv_files tables;
    shape_input polygons, boundary;
    const char *crs;
    const char *map, *scenario;
    const char *ros;
    ros_choices ros_cells;
    double clearance, snap; /* 0 for none */
    const char *groups;
    instance_layout layout;
    bool compress;
    bool force;
    bool quiet;
} import_settings;

enum { MOST_INPUTS = 16 };

typedef struct input_paths {
    const char *paths[MOST_INPUTS]; /* NULL for those that were not given */
    int32_t piped_count;
} input_paths;

static inline bool import_has_map(const import_settings *settings) {
    return settings->map != NULL || settings->ros != NULL;
}

static inline bool import_has_shapes(const import_settings *settings) {
    return settings->polygons.path != NULL || settings->boundary.path != NULL;
}

/* What the flags say of the dimensions, before any table is read. */
csv_space import_space(const import_settings *settings);

/* With the flags for the polygons that count for it too. */
shape_input import_boundary(const import_settings *settings);

/* Standard input is listed under a name by which it can be compared with the output. */
input_paths import_list_inputs(const import_settings *settings);

/* Fails unless the settings name one world and its queries, or groups. */
bool import_check_settings(const import_settings *settings, failure *why);

#endif
