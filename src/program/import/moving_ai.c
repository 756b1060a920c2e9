#include "program/import/moving_ai.h"

#include "program/import/moving_ai_map.h"
#include "program/import/moving_ai_text.h"
#include "program/support/notes.h"
#include "program/support/spool.h"
#include "program/support/text.h"

#include <inttypes.h>
#include <string.h>

/* The last fields of a query's line; the map's name, before them, may hold spaces. */
enum { MAP_WIDTH, MAP_HEIGHT, START_X, START_Y, GOAL_X, GOAL_Y, LENGTH, FIELD_COUNT };

/* What a scenario file says. Its lines must agree on the map. */
typedef struct query_list {
    buffer map_name;
    int64_t sides[2]; /* width and height */
    buffer ends;
} query_list;

/* Cuts the last fields off a line, and returns the map's name. NULL if there are too few. */
static const char *split_query(char *line, const char *fields[FIELD_COUNT]) {
    for (int32_t i = FIELD_COUNT - 1; i >= 0; i--) {
        char *start = line + strlen(line);
        while (start > line && strchr(MOVING_AI_BLANKS, start[-1]) == NULL) {
            start--;
        }
        if (start == line) {
            return NULL;
        }
        fields[i] = start;
        start[-1] = '\0';
        line = text_trim(line);
    }
    return strpbrk(line, MOVING_AI_BLANKS) != NULL ? text_trim(strpbrk(line, MOVING_AI_BLANKS))
                                                   : NULL;
}

static bool read_map_of_query(const text_file *file, const char *name, const char *const *fields,
                              query_list *list, failure *why) {
    if (list->map_name.size == 0 && !buffer_print(&list->map_name, "%s", name)) {
        return FAIL_MEMORY(why);
    }
    if (strcmp(name, list->map_name.data) != 0) {
        return FAIL_AT(why, file->path, file->line_number,
                       "column 2: this query is for another map than the first, '%.80s'",
                       (const char *)list->map_name.data);
    }
    for (int32_t i = MAP_WIDTH; i <= MAP_HEIGHT; i++) {
        const int64_t side = moving_ai_count(fields[i]);
        if (side < 1 || (list->sides[i] > 0 && side != list->sides[i])) {
            return FAIL_AT(why, file->path, file->line_number, "column %d: '%.40s' is not %s",
                           i + 3, fields[i],
                           side < 1 ? "a size of a map" : "the size in the first query");
        }
        list->sides[i] = side;
    }
    return list->sides[0] * list->sides[1] <= LACAS_MAX_CELLS ||
           FAIL_AT(why, file->path, file->line_number, "a map of this size has more than %d cells",
                   LACAS_MAX_CELLS);
}

static bool read_query(const text_file *file, char *line, query_list *list, failure *why) {
    const char *fields[FIELD_COUNT];
    const char *name = split_query(line, fields);
    if (name == NULL) {
        return FAIL_AT(
            why, file->path, file->line_number,
            "expected 9 columns: bucket, map, width, height, start x and y, goal x and y, length");
    }
    if (!read_map_of_query(file, name, fields, list, why)) {
        return false;
    }
    for (int32_t i = START_X; i < LENGTH; i++) {
        const double value = (double)moving_ai_count(fields[i]);
        if (value < 0 || value > (double)list->sides[i % 2]) {
            return FAIL_AT(why, file->path, file->line_number,
                           "column %d: '%.40s' does not fit the map, which is %" PRId64
                           " wide and %" PRId64 " high",
                           i + 3, fields[i], list->sides[0], list->sides[1]);
        }
        if (!buffer_append(&list->ends, &value, sizeof value)) {
            return FAIL_MEMORY(why);
        }
    }
    return list->ends.size / sizeof(segment) <= LACAS_MAX_POINTS ||
           FAIL_AT(why, file->path, file->line_number, "more than %d queries", LACAS_MAX_POINTS);
}

static bool read_queries(text_file *file, query_list *list, failure *why) {
    char *line = NULL;
    bool ok = true;
    while (ok && (ok = moving_ai_next_line(file, &line, why)) && line != NULL) {
        ok = moving_ai_starts_with(line, "version") || line[0] == '#'
                 ? text_file_skip(file, why)
                 : read_query(file, line, list, why);
    }
    return ok && (list->ends.size > 0 || FAIL(why, "%s has no queries", file->path));
}

static bool check_map_name(const char *wanted, const char *given, problem *made, failure *why) {
    wanted = text_file_name(wanted);
    return is_standard_stream(given) ||
           strncmp(wanted, text_file_name(given), strlen(wanted)) == 0 ||
           notes_add(&made->notes, why, "the queries name the map %s, and are imported for %s",
                     wanted, given);
}

static bool read_scenario(const char *path, const text_file *map, const char *map_path,
                          problem *made, buffer *ends, failure *why) {
    text_file file = {0};
    query_list list = {0};
    const bool ok = text_file_open(&file, path, why) && read_queries(&file, &list, why) &&
                    check_map_name(list.map_name.data, map_path, made, why) &&
                    moving_ai_scale_map(made, list.sides[0], list.sides[1], map->path, why);
    text_file_close(&file);
    buffer_free(&list.map_name);
    *ends = list.ends;
    return ok;
}

bool moving_ai_read(const char *map_path, const char *scenario_path, problem *made, buffer *ends,
                    failure *why) {
    text_file map = {0};
    const bool ok =
        text_file_open(&map, map_path, why) && moving_ai_read_map(&map, made, why) &&
        (scenario_path == NULL || read_scenario(scenario_path, &map, map_path, made, ends, why));
    text_file_close(&map);
    return ok;
}
