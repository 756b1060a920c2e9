#include "program/import/settings.h"

#include "program/support/spool.h"

#include <strings.h>

shape_input import_boundary(const import_settings *settings) {
    shape_input boundary = settings->boundary;
    boundary.column = settings->polygons.column;
    if (boundary.where == NULL && settings->polygons.path == NULL) {
        boundary.where = settings->polygons.where;
    }
    return boundary;
}

input_paths import_list_inputs(const import_settings *settings) {
    input_paths list = {{settings->tables.points.path, settings->tables.segments.path,
                         settings->tables.queries.path, settings->map, settings->scenario,
                         settings->groups, settings->tables.sides[SOURCES].path,
                         settings->tables.sides[TARGETS].path, settings->polygons.path,
                         settings->boundary.path, settings->ros, settings->tables.boxes.path}};
    for (int32_t i = 0; i < MOST_INPUTS; i++) {
        if (is_standard_stream(list.paths[i])) {
            list.paths[i] = "/dev/stdin";
            list.piped_count++;
        }
    }
    return list;
}

/* Whether the obstacles are of a kind whose corners can be the locations. */
static bool has_corners(const import_settings *settings) {
    return import_has_map(settings) || import_has_shapes(settings) ||
           (settings->clearance > 0 && settings->tables.segments.path != NULL);
}

static bool projects(const import_settings *settings) {
    return settings->crs != NULL && strcasecmp(settings->crs, "plane") != 0;
}

static bool has_plane_obstacles(const import_settings *settings) {
    return import_has_map(settings) || import_has_shapes(settings) ||
           settings->tables.segments.path != NULL;
}

csv_space import_space(const import_settings *settings) {
    if (settings->layout.dimensions != 0) {
        return (csv_space){(int32_t)settings->layout.dimensions, SPACE_GIVEN};
    }
    return (csv_space){PLANE, has_plane_obstacles(settings) || projects(settings) ? SPACE_FIXED
                                                                                  : SPACE_OPEN};
}

static bool check_space(const import_settings *settings, failure *why) {
    const bool has_boxes = settings->tables.boxes.path != NULL;
    const char *flag = has_boxes ? "--boxes" : "--dimensions above 2";
    if (!has_boxes && settings->tables.boxes.columns != NULL) {
        return FAIL(why, "--box-columns needs --boxes");
    }
    if (settings->groups != NULL || (!has_boxes && settings->layout.dimensions <= PLANE)) {
        return true;
    }
    if (has_plane_obstacles(settings)) {
        return FAIL(why, "%s cannot go with --segments, --polygons, --boundary or a map, %s", flag,
                    has_boxes ? "since a world has one kind of obstacle"
                              : "which lie in the plane; use --boxes");
    }
    if (projects(settings)) {
        return FAIL(
            why,
            "%s cannot go with a projection; give all coordinates in one unit, and leave out --crs",
            flag);
    }
    return (settings->snap == 0 || FAIL(why, "%s cannot go with --snap", flag)) &&
           (settings->tables.points.path != NULL ||
            FAIL(why, "%s needs --points, the locations", flag));
}

static bool has_single_query(const import_settings *settings) {
    return settings->tables.start != NULL || settings->tables.goal != NULL;
}

static bool check_groups(const import_settings *settings, failure *why) {
    const input_paths inputs = import_list_inputs(settings);
    int32_t count = has_single_query(settings);
    for (int32_t i = 0; i < MOST_INPUTS; i++) {
        count += inputs.paths[i] != NULL;
    }
    return count == 1 || FAIL(why, "--groups holds worlds and queries, so give it no other input");
}

static bool check_obstacles(const import_settings *settings, failure *why) {
    return !import_has_map(settings) ||
           (settings->tables.segments.path == NULL && !import_has_shapes(settings) &&
            (settings->map == NULL || settings->ros == NULL)) ||
           FAIL(why, "a map holds all the obstacles, so give it no other map, --segments, "
                     "--polygons or --boundary");
}

static bool check_map_flags(const import_settings *settings, failure *why) {
    const ros_choices *cells = &settings->ros_cells;
    if (settings->ros == NULL && (cells->free_unknown || cells->blocked_from != FULLY_OCCUPIED)) {
        return FAIL(why, "--%s needs --ros", cells->free_unknown ? "free-unknown" : "blocked-from");
    }
    if (settings->clearance > 0 && !has_corners(settings) && settings->tables.boxes.path == NULL) {
        return FAIL(
            why,
            "--clearance needs obstacles: --polygons, --boundary, --segments, --boxes or a map");
    }
    return settings->snap == 0 || has_corners(settings) ||
           FAIL(why, "--snap needs a solid: --polygons, --boundary, a map, or --segments with "
                     "--clearance");
}

static bool check_shape_flags(const import_settings *settings, failure *why) {
    const bool has_where = settings->polygons.where != NULL;
    if (!import_has_shapes(settings) && (has_where || settings->polygons.column != NULL)) {
        return FAIL(why, "--%s needs --polygons or --boundary",
                    has_where ? "where" : "geometry-column");
    }
    if (settings->boundary.where != NULL && settings->boundary.path == NULL) {
        return FAIL(why, "--boundary-where needs --boundary");
    }
    if (settings->boundary.where != NULL && has_where && settings->polygons.path == NULL) {
        return FAIL(why, "without --polygons, give --where or --boundary-where, and not both");
    }
    return !projects(settings) || (!import_has_map(settings) && settings->groups == NULL) ||
           FAIL(why, "--crs is for tables and GIS files, and not for a map or --groups");
}

static bool check_locations(const import_settings *settings, failure *why) {
    if (settings->scenario != NULL && settings->map == NULL) {
        return FAIL(why, "--scen needs its --map");
    }
    return settings->tables.points.path != NULL || has_corners(settings) ||
           FAIL(why, "give --points, --polygons, --boundary, --map, --ros or --groups");
}

static bool check_index(const char *flag, const char *text, failure *why) {
    int64_t index = 0;
    const option row = {.type = OPTION_INTEGER, .maximum = INT64_C(1) << 53};
    return option_parse(&row, text, &index, why) ||
           FAIL(why, "--%s: %s; for an id, use --by-id or --id-column", flag, why->message);
}

static bool check_place(const char *flag, const char *text, bool has_points, failure *why) {
    double at[LACAS_MAX_DIMENSIONS];
    return csv_read_place(text, at) > 0 ||
           FAIL(why, "--%s: '%.60s' is not a point such as 24.94,60.17; %s", flag, text,
                has_points ? "give both ends in one way" : "an index or an id needs --points");
}

static bool check_single_query(const csv_files *tables, failure *why) {
    const bool has_points = tables->points.path != NULL;
    return ((tables->start != NULL && tables->goal != NULL) ||
            FAIL(why, "give both --start and --goal")) &&
           (csv_files_have_places(tables)
                ? check_place("start", tables->start, has_points, why) &&
                      check_place("goal", tables->goal, has_points, why)
                : csv_files_use_ids(tables) || (check_index("start", tables->start, why) &&
                                                check_index("goal", tables->goal, why)));
}

static bool check_queries(const import_settings *settings, failure *why) {
    const csv_input *sides = settings->tables.sides;
    if ((sides[SOURCES].path == NULL) != (sides[TARGETS].path == NULL)) {
        return FAIL(why, "give both --sources and --targets; they may be the same file");
    }
    const int32_t ways = (sides[SOURCES].path != NULL) + (settings->tables.queries.path != NULL) +
                         has_single_query(settings) + (settings->scenario != NULL);
    if (ways != 1) {
        return FAIL(why,
                    "give the queries in one way: --queries, %s--sources and --targets, or --start "
                    "and --goal",
                    settings->map != NULL ? "--scen, " : "");
    }
    return !has_single_query(settings) || check_single_query(&settings->tables, why);
}

bool import_check_settings(const import_settings *settings, failure *why) {
    if (import_list_inputs(settings).piped_count > 1) {
        return FAIL(why, "only one input can be '-', the standard input");
    }
    if (!check_space(settings, why) || !check_shape_flags(settings, why) ||
        !check_map_flags(settings, why)) {
        return false;
    }
    return settings->groups != NULL
               ? check_groups(settings, why)
               : check_obstacles(settings, why) && check_locations(settings, why) &&
                     check_queries(settings, why);
}
