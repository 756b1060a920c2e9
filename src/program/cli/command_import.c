#include "program/cli/command.h"
#include "program/import/import.h"

#define FIELD(member) .offset = offsetof(import_settings, member)
#define TEXT(member) FIELD(member), .type = OPTION_TEXT

static const char *header_name(int32_t value) {
    static const char *const names[] = {"auto", "yes", "no"};
    return NAME_IN(names, value);
}

static const char *decimal_name(int32_t value) {
    static const char *const names[] = {"auto", "point", "comma"};
    return NAME_IN(names, value);
}

static const option options[] = {
    {"output", "F.h5", "the instance file", TEXT(output), .letter = 'o', .writes = FORMAT_HDF5,
     .required = true},
    {"polygons", "FILE", "obstacles, in a GIS file or as WKT; lines are walls", TEXT(polygons.path),
     .is_single = true},
    {"boundary", "FILE", "likewise, the area that paths stay in", TEXT(boundary.path),
     .is_single = true},
    {"where", "SQL", "picks features of the polygons, or without those of the boundary",
     TEXT(polygons.where), .is_single = true},
    {"boundary-where", "SQL", "picks features of the boundary", TEXT(boundary.where),
     .is_single = true},
    {"crs", "SYSTEM",
     "auto projects to a local plane in metres, plane takes coordinates as they are, "
     "and a code such as EPSG:32633 chooses the projection",
     TEXT(crs)},
    {"points", "P.csv", "locations: x, y, and any further coordinates", TEXT(tables.points.path)},
    {"segments", "S.csv", "obstacles: x1, y1, x2, y2", TEXT(tables.segments.path)},
    {"boxes", "B.csv", "obstacles in any dimension: xmin, ymin, zmin, xmax, ymax, zmax",
     TEXT(tables.boxes.path), .is_single = true},
    {"queries", "Q.csv",
     "start and goal as indices or ids, or as coordinates that are added as locations",
     TEXT(tables.queries.path)},
    {"start", "I", "the start of a single query, as an index, an id, or coordinates such as X,Y",
     TEXT(tables.start)},
    {"goal", "J", "its goal", TEXT(tables.goal)},
    {"sources", "S.csv", "for a matrix: points, or a list of indices or ids",
     TEXT(tables.sides[SOURCES].path)},
    {"targets", "T.csv", "likewise; there is a query from each source to each target",
     TEXT(tables.sides[TARGETS].path)},
    {"map", "M.map", "a Moving AI map", TEXT(map)},
    {"scen", "M.scen", "its queries", TEXT(scenario)},
    {"ros", "MAP.yaml", "a ROS map; coordinates are then metres in its frame", TEXT(ros)},
    {"free-unknown", NULL, "its unknown cells are free", FIELD(ros_cells.free_unknown),
     .type = OPTION_SWITCH},
    {"blocked-from", "N", "the least occupancy at which its cells are blocked",
     FIELD(ros_cells.blocked_from), .type = OPTION_INTEGER, .minimum = 1,
     .maximum = FULLY_OCCUPIED},
    {"clearance", "R", "keep paths this far from the obstacles", FIELD(clearance),
     .type = OPTION_DISTANCE},
    {"snap", "D", "move an end that is in the solid to the nearest free point within D",
     FIELD(snap), .type = OPTION_DISTANCE},
    {"groups", "G.h5", "an HDF5 file with a group for each instance", TEXT(groups),
     .reads_hdf5 = true},
    {"point-columns", "LIST",
     "the columns to read, by name or by number from 1, such as east,north or 2,3",
     TEXT(tables.points.columns)},
    {"segment-columns", "LIST", "likewise", TEXT(tables.segments.columns)},
    {"box-columns", "LIST", "likewise: the low corner, and then the high one",
     TEXT(tables.boxes.columns)},
    {"query-columns", "LIST", "likewise", TEXT(tables.queries.columns)},
    {"source-columns", "LIST", "likewise", TEXT(tables.sides[SOURCES].columns)},
    {"target-columns", "LIST", "likewise", TEXT(tables.sides[TARGETS].columns)},
    {"geometry-column", "NAME", "likewise, the WKT of polygons or a boundary",
     TEXT(polygons.column)},
    {"header", "ANSWER", "whether a first line such as 0,1 is a header",
     FIELD(tables.dialect.header), .type = OPTION_CHOICE, .choice = header_name},
    {"decimal", "MARK", "the decimal mark", FIELD(tables.dialect.decimal), .type = OPTION_CHOICE,
     .choice = decimal_name},
    {"encoding", "NAME", "of ids and names that are not UTF-8, such as windows-1252",
     TEXT(tables.dialect.encoding)},
    {"keep-totals", NULL, "read rows that look like totals or means as data",
     FIELD(tables.dialect.keep_totals), .type = OPTION_SWITCH},
    {"by-id", NULL, "queries refer to the points' id column, not to their positions",
     FIELD(tables.by_id), .type = OPTION_SWITCH},
    {"id-column", "NAME", "that column, by name or by number from 1; implies --by-id",
     TEXT(tables.points.text_column)},
    {"name-column", "NAME",
     "the label of queries, sources and targets; without it, a column such as name or trip_id",
     TEXT(tables.queries.text_column)},
    INSTANCE_LAYOUT_OPTIONS(offsetof(import_settings, layout)),
    {"compress", NULL, "deflate the coordinates", FIELD(compress), .type = OPTION_SWITCH},
    FORCE_OPTION(import_settings),
    QUIET_OPTION(import_settings),
    {0},
};

static void set_defaults(void *settings) {
    *(import_settings *)settings = (import_settings){.ros_cells.blocked_from = FULLY_OCCUPIED};
}

static exit_code run(const void *settings, operands arguments, failure *why) {
    (void)arguments;
    if (!import_check_settings(settings, why)) {
        return EXIT_USAGE;
    }
    return import_run(settings, why) ? EXIT_DONE : EXIT_FAILED;
}

const command import_command = {
    .name = "import",
    .usage = "-o F.h5 --points P.csv [--segments S.csv] QUERIES\n"
             "-o F.h5 --points P.csv [--boxes B.csv] QUERIES\n"
             "-o F.h5 [--polygons FILE] [--boundary FILE] QUERIES\n"
             "-o F.h5 --map M.map (--scen M.scen | QUERIES)\n"
             "-o F.h5 --ros MAP.yaml QUERIES\n"
             "-o F.h5 --groups G.h5",
    .summary = "convert tables, GIS files, maps or grouped HDF5",
    .description =
        "QUERIES is --queries Q, or --start I --goal J, or --sources S --targets T.\n"
        "Tables may be CSV or TSV, with or without a header, in UTF-8 or UTF-16, and gzipped. "
        "A column of WKT may stand for the coordinates, and a GIS file for any table: GeoJSON, a "
        "Shapefile, FlatGeobuf, or a GeoPackage, whose layer is named as in city.gpkg:roads. One "
        "input may be -, the standard input. "
        "Where a file can be read in two ways, the message names the flag that settles it.",
    .options = options,
    .settings_size = sizeof(import_settings),
    .set_defaults = set_defaults,
    .run = run,
    .group = GROUP_PREPARE,
};
