#include "program/import/table/csv_schema.h"

#include "solver/base/numbers.h"

#include <stdio.h>
#include <string.h>

#define END_SPELLINGS                                                                              \
    "x1 y1 x2 y2", "x0 y0 x1 y1", "startx starty goalx goaly", "xstart ystart xgoal ygoal",        \
        "startx starty endx endy", "xstart ystart xend yend", "fromx fromy tox toy",               \
        "xfrom yfrom xto yto", "sx sy gx gy", "sx sy tx ty", "ax ay bx by", "xa ya xb yb",         \
        "x y xend yend", "lon1 lat1 lon2 lat2"

#define POINT_SPELLINGS                                                                            \
    "x y", "xcoord ycoord", "posx posy", "pointx pointy", "easting northing", "east north",        \
        "lon lat", "lng lat", "long lat", "longitude latitude", "positionx positiony"
#define LIST_SPELLINGS                                                                             \
    "id", "node", "point", "location", "site", "siteid", "station", "stop", "code", "index",       \
        "name", "source", "target"

static const char *const point_spellings[] = {POINT_SPELLINGS, NULL};
static const char *const source_spellings[] = {POINT_SPELLINGS, "source", "sourceid",     "start",
                                               "origin",        "from",   LIST_SPELLINGS, NULL};
static const char *const target_spellings[] = {POINT_SPELLINGS, "target", "targetid",     "goal",
                                               "destination",   "to",     LIST_SPELLINGS, NULL};
static const char *const shape_spellings[] = {"wkt", NULL};
static const char *const segment_spellings[] = {END_SPELLINGS, NULL};
static const char *const box_spellings[] = {"xmin ymin xmax ymax", "left bottom right top",
                                            "west south east north", END_SPELLINGS, NULL};
static const char *const query_spellings[] = {
    "start goal", "start end", "source target",  "from to",     "origin destination",
    "src dst",    "s t",       "startid goalid", END_SPELLINGS, NULL};

/* Further names are made of a word for the end, and one for the axis or for the kind of id, in
 * either order: start_lat, lon2, from_stop_id. The first few are for boxes alone. */
enum { CORNER_WORDS = 5 };
static const char *const end_words[][2] = {{"min", "max"},       {"minimum", "maximum"},
                                           {"low", "high"},      {"lower", "upper"},
                                           {"lo", "hi"},         {"start", "goal"},
                                           {"start", "end"},     {"start", "stop"},
                                           {"begin", "end"},     {"from", "to"},
                                           {"source", "target"}, {"origin", "destination"},
                                           {"origin", "dest"},   {"orig", "dest"},
                                           {"src", "dst"},       {"pickup", "dropoff"},
                                           {"1", "2"},           {"0", "1"},
                                           {"a", "b"},           {"o", "d"},
                                           {"s", "g"},           {"s", "t"}};
static const char *const axis_words[][2] = {
    {"x", "y"},     {"easting", "northing"}, {"east", "north"},        {"lon", "lat"},
    {"lng", "lat"}, {"long", "lat"},         {"longitude", "latitude"}};
static const char *const id_words[] = {"id",     "node", "nodeid",   "point",   "pointid",   "site",
                                       "siteid", "stop", "stopid",   "station", "stationid", "code",
                                       "name",   "geom", "geometry", "wkt"};

const csv_schema point_schema = {point_spellings, "x y z", "point-columns", "id-column", 1};
const csv_schema segment_schema = {segment_spellings, NULL, "segment-columns", NULL, 2};
const csv_schema box_schema = {box_spellings, "xmin ymin zmin xmax ymax zmax", "box-columns", NULL,
                               2};
const csv_schema query_schema = {
    query_spellings, "start goal", "query-columns", "name-column", 2, 2};
const csv_schema source_schema = {source_spellings, "x y z", "source-columns", "name-column", 1, 1};
const csv_schema target_schema = {target_spellings, "x y z", "target-columns", "name-column", 1, 1};
const csv_schema shape_schema = {shape_spellings, NULL, "geometry-column", NULL, 1};

bool csv_schema_has_width(const csv_schema *schema, int32_t dimensions, int32_t width) {
    return width == schema->points * dimensions || (width > 0 && width == schema->index_width) ||
           (schema == &shape_schema && width == 1);
}

static size_t first_ends(const csv_schema *schema) {
    return schema == &box_schema ? 0 : CORNER_WORDS;
}

/* Whether some column's name begins or ends with the word. */
static bool has_affix(const csv_record *head, const char *word) {
    const size_t size = strlen(word);
    for (int32_t i = 0; i < head->filled; i++) {
        const column_name name = column_name_at(head, i);
        const size_t length = strlen(name.text);
        if (length > size &&
            (memcmp(name.text, word, size) == 0 || strcmp(name.text + length - size, word) == 0)) {
            return true;
        }
    }
    return false;
}

/* Looks for each of the words joined with each end. */
static bool match_joined(const csv_record *head, const char *const ends[2],
                         const char *const *words, int32_t word_count, column_list *found) {
    for (int32_t end_first = 0; end_first < 2; end_first++) {
        for (found->count = 0; found->count < 2 * word_count; found->count++) {
            const char *end = ends[found->count / word_count];
            const char *word = words[found->count % word_count];
            column_name name;
            (void)snprintf(name.text, sizeof name.text, "%s%s", end_first ? end : word,
                           end_first ? word : end);
            found->at[found->count] = column_find(head, name, 0);
            if (found->at[found->count] == NO_COLUMN) {
                break;
            }
        }
        if (found->count == 2 * word_count) {
            return true;
        }
    }
    return false;
}

static bool match_ends(const csv_schema *schema, const csv_record *head, const char *const ends[2],
                       column_list *found) {
    if (!has_affix(head, ends[0]) || !has_affix(head, ends[1])) {
        return false;
    }
    bool matched = false;
    for (size_t i = 0; !matched && i < COUNT_OF(axis_words); i++) {
        matched = match_joined(head, ends, axis_words[i], 2, found);
    }
    for (size_t i = 0; !matched && schema->index_width == 2 && i < COUNT_OF(id_words); i++) {
        matched = match_joined(head, ends, &id_words[i], 1, found);
    }
    return matched;
}

static bool match_plane(const csv_schema *schema, const csv_record *head, column_list *found) {
    for (const char *const *names = schema->spellings; *names != NULL; names++) {
        if (column_list_find(head, *names, " ", found)) {
            return true;
        }
    }
    for (size_t i = first_ends(schema); schema->points == 2 && i < COUNT_OF(end_words); i++) {
        if (match_ends(schema, head, end_words[i], found)) {
            return true;
        }
    }
    return false;
}

/* An end of one letter or digit would be found in any name. */
static bool match_numbered(const csv_schema *schema, const csv_record *head, csv_space space,
                           column_list *found) {
    if (schema->points == 1) {
        return axis_columns_numbered(head, NULL, space, found);
    }
    for (size_t i = first_ends(schema); i < COUNT_OF(end_words); i++) {
        if (strlen(end_words[i][0]) > 1 &&
            axis_columns_numbered(head, end_words[i], space, found)) {
            return true;
        }
    }
    return false;
}

bool csv_schema_match(const csv_schema *schema, const csv_record *head, csv_space space,
                      column_list *found) {
    const bool matched = match_plane(schema, head, found);
    const bool is_plane = space.dimensions == PLANE && space.basis != SPACE_OPEN;
    if (schema->space_names == NULL || (matched && is_plane) ||
        (matched && schema == &query_schema && found->count == schema->index_width)) {
        return matched;
    }
    if (matched && found->count == PLANE * schema->points) {
        /* A height that is no z may be in another unit, so it takes the user's word, or a box. */
        axis_columns_extend(head, space.basis != SPACE_OPEN || schema == &box_schema, found);
        if (space.basis == SPACE_OPEN || found->count == space.dimensions * schema->points) {
            return true;
        }
    }
    column_list numbered = {0};
    const bool is_numbered = match_numbered(schema, head, space, &numbered);
    *found = is_numbered ? numbered : *found;
    return is_numbered || matched;
}
