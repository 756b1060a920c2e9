#include "program/import/table/csv_schema.h"

#include "solver/base/numbers.h"

#include <stdlib.h>
#include <string.h>

#define END_SPELLINGS                                                                              \
    "x1 y1 x2 y2", "x0 y0 x1 y1", "startx starty goalx goaly", "xstart ystart xgoal ygoal",        \
        "startx starty endx endy", "xstart ystart xend yend", "fromx fromy tox toy",               \
        "xfrom yfrom xto yto", "sx sy gx gy", "sx sy tx ty", "ax ay bx by", "xa ya xb yb",         \
        "x y xend yend", "lon1 lat1 lon2 lat2"

static const char *const point_spellings[] = {
    "x y",        "xcoord ycoord", "posx posy", "pointx pointy", "easting northing",
    "east north", "lon lat",       "lng lat",   "long lat",      "longitude latitude",
    NULL};
static const char *const segment_spellings[] = {END_SPELLINGS, NULL};
static const char *const query_spellings[] = {
    "start goal", "start end", "source target",  "from to",     "origin destination",
    "src dst",    "s t",       "startid goalid", END_SPELLINGS, NULL};

const csv_schema point_schema = {point_spellings, "point-columns", 1 << 2, false};
const csv_schema segment_schema = {segment_spellings, "segment-columns", 1 << 4, false};
const csv_schema query_schema = {query_spellings, "query-columns", 1 << 2 | 1 << 4, true};

bool csv_schema_has_width(const csv_schema *schema, int32_t width) {
    return width >= 0 && width <= MOST_VALUES && (schema->widths >> width & 1) != 0;
}

static bool match(const csv_record *head, const char *names, const char *separator,
                  column_list *found) {
    for (found->count = 0; *names != '\0';
         names += strcspn(names, separator), names += *names != '\0') {
        const int32_t column =
            head != NULL
                ? column_find(head, column_name_simplify(names, strcspn(names, separator)), 0)
                : (int32_t)min_int64(strtol(names, NULL, 10), INT32_MAX) - 1;
        if (column < 0 || found->count == MOST_VALUES) {
            return false;
        }
        found->at[found->count++] = column;
    }
    return true;
}

bool csv_schema_match(const csv_schema *schema, const csv_record *head, column_list *found) {
    for (const char *const *names = schema->spellings; *names != NULL; names++) {
        if (match(head, *names, " ", found)) {
            return true;
        }
    }
    return false;
}

bool column_list_parse(const csv_record *head, const char *list, column_list *found) {
    return match(head, list, ",", found);
}
