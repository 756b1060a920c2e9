#include "program/import/moving_ai.h"

#include "program/support/notes.h"
#include "program/support/text.h"
#include "program/support/text_file.h"
#include "solver/worlds/grid/cells.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t"

/* The last fields of a query's line; the map's name, before them, may hold spaces. */
enum { MAP_WIDTH, MAP_HEIGHT, START_X, START_Y, GOAL_X, GOAL_Y, LENGTH, FIELD_COUNT };

/* Sets `*line` to the next line with any text, trimmed. */
static bool next_line(text_file *file, char **line, failure *why) {
    do {
        if (!text_file_next(file, line, why)) {
            return false;
        }
        *line = *line != NULL ? text_trim(*line) : NULL;
        if (*line == NULL || **line != '\0') {
            return true;
        }
    } while (text_file_skip(file, why));
    return false;
}

static bool starts_with_word(const char *line, const char *word) {
    return strcspn(line, BLANKS) == strlen(word) && strncasecmp(line, word, strlen(word)) == 0;
}

/* -1 unless the text is a whole number from 0 to the longest side. */
static int64_t read_count(const char *text) {
    char *end = NULL;
    const double value = strtod(text, &end);
    return end != text && *end == '\0' && value >= 0 && value <= LACAS_MAX_GRID_SIDE &&
                   value == floor(value)
               ? (int64_t)value
               : -1;
}

static bool read_map_header(text_file *file, problem *made, failure *why) {
    char *line = NULL;
    /* The header's lines count as skipped, since nothing else bounds their number. */
    while (next_line(file, &line, why) && text_file_skip(file, why)) {
        if (line == NULL || starts_with_word(line, "map")) {
            const int64_t cells = made->world.grid_height * made->world.grid_width;
            return (line != NULL && cells > 0 && cells <= LACAS_MAX_CELLS) ||
                   FAIL_AT(why, file->path, file->line_number,
                           "expected 'height', 'width' and then 'map', for at most %d cells",
                           LACAS_MAX_CELLS);
        }
        const bool is_height = starts_with_word(line, "height");
        if (is_height || starts_with_word(line, "width")) {
            const int64_t size = read_count(line + strcspn(line, BLANKS));
            *(is_height ? &made->world.grid_height : &made->world.grid_width) = size;
            if (size < 1) {
                return FAIL_AT(why, file->path, file->line_number,
                               "'%.40s' does not give a size from 1 to %d", line,
                               LACAS_MAX_GRID_SIDE);
            }
        } else if (!starts_with_word(line, "type") && line[0] != '#') {
            return FAIL_AT(why, file->path, file->line_number,
                           "'%.40s' is not 'type', 'height', 'width' or 'map'", line);
        }
    }
    return false;
}

static bool read_map_row(const text_file *file, const char *line, problem *made, failure *why) {
    const int64_t length = (int64_t)strlen(line);
    uint8_t *cells = buffer_extend(&made->obstacles, length, 1);
    for (int64_t i = 0; cells != NULL && i < length; i++) {
        if ((unsigned char)line[i] <= ' ' || (unsigned char)line[i] > '~') {
            return FAIL_AT(why, file->path, file->line_number,
                           "column %" PRId64 ": not a kind of terrain", i + 1);
        }
        cells[i] = line[i] != '.' && line[i] != 'G' && line[i] != 'S';
    }
    return cells == NULL ? FAIL_MEMORY(why)
                         : length == made->world.grid_width ||
                               FAIL_AT(why, file->path, file->line_number,
                                       "the row has %" PRId64 " cells, and the width is %" PRId64,
                                       length, made->world.grid_width);
}

static bool read_map(text_file *file, problem *made, failure *why) {
    bool ok = read_map_header(file, made, why);
    for (int64_t row = 0; ok && row <= made->world.grid_height; row++) {
        char *line = NULL;
        ok = next_line(file, &line, why) &&
             ((line == NULL) == (row == made->world.grid_height) ||
              FAIL_AT(why, file->path, file->line_number,
                      "the map has %s rows than its height, %" PRId64,
                      line == NULL ? "fewer" : "more", made->world.grid_height)) &&
             (line == NULL || read_map_row(file, line, made, why));
    }
    made->world.oracle = LACAS_ORACLE_GRID;
    made->world.cells = made->obstacles.data;
    return ok && (memchr(made->obstacles.data, 0, made->obstacles.size) != NULL ||
                  FAIL(why, "%s has no free cell: those are '.', 'G' and 'S'", file->path));
}

static bool add_corners(problem *made, const char *path, failure *why) {
    const grid map = grid_of(&made->world);
    for (int32_t y = 1; y < map.height; y++) {
        for (int32_t x = 1; x < map.width; x++) {
            if (is_convex_corner(grid_around(&map, x, y)) &&
                !buffer_append(&made->points, &(point){x, y}, sizeof(point))) {
                return FAIL_MEMORY(why);
            }
        }
        if (made->points.size / sizeof(point) > LACAS_MAX_POINTS) {
            return FAIL(why, "%s has more than %d corners", path, LACAS_MAX_POINTS);
        }
    }
    return true;
}

/* Cuts the last fields off a line, and returns the map's name. NULL if there are too few. */
static const char *split_query(char *line, const char *fields[FIELD_COUNT]) {
    for (int32_t i = FIELD_COUNT - 1; i >= 0; i--) {
        char *start = line + strlen(line);
        while (start > line && strchr(BLANKS, start[-1]) == NULL) {
            start--;
        }
        if (start == line) {
            return NULL;
        }
        fields[i] = start;
        start[-1] = '\0';
        line = text_trim(line);
    }
    return strpbrk(line, BLANKS) != NULL ? text_trim(strpbrk(line, BLANKS)) : NULL;
}

static bool read_query(const text_file *file, char *line, const problem *made, buffer *map_name,
                       buffer *ends, failure *why) {
    const char *fields[FIELD_COUNT];
    const char *name = split_query(line, fields);
    if (name == NULL) {
        return FAIL_AT(
            why, file->path, file->line_number,
            "expected 9 columns: bucket, map, width, height, start x and y, goal x and y, length");
    }
    if (map_name->size == 0 && !buffer_print(map_name, "%s", name)) {
        return FAIL_MEMORY(why);
    }
    if (strcmp(name, map_name->data) != 0) {
        return FAIL_AT(why, file->path, file->line_number,
                       "column 2: this query is for another map than the first, '%.80s'",
                       (const char *)map_name->data);
    }
    for (int32_t i = MAP_WIDTH; i < LENGTH; i++) {
        const int64_t side = i % 2 == 0 ? made->world.grid_width : made->world.grid_height;
        const double value = (double)read_count(fields[i]);
        if (i < START_X ? value != (double)side : value < 0 || value > (double)side) {
            return FAIL_AT(why, file->path, file->line_number,
                           "column %d: '%.40s' does not fit the map, which is %" PRId64
                           " wide and %" PRId64 " high",
                           i + 3, fields[i], made->world.grid_width, made->world.grid_height);
        }
        if (i >= START_X && !buffer_append(ends, &value, sizeof value)) {
            return FAIL_MEMORY(why);
        }
    }
    return true;
}

static bool check_map_name(const char *wanted, const char *given, problem *made, failure *why) {
    wanted = text_file_name(wanted);
    return text_file_is_standard_input(given) ||
           strncmp(wanted, text_file_name(given), strlen(wanted)) == 0 ||
           notes_add(&made->notes, why, "the queries name the map %s, and are imported for %s",
                     wanted, given);
}

static bool read_queries(text_file *file, const char *map_path, problem *made, failure *why) {
    buffer map_name = {0};
    buffer ends = {0};
    char *line = NULL;
    bool ok = true;
    while (ok && (ok = next_line(file, &line, why)) && line != NULL) {
        ok = starts_with_word(line, "version") || line[0] == '#'
                 ? text_file_skip(file, why)
                 : read_query(file, line, made, &map_name, &ends, why);
    }
    ok = ok && (ends.size > 0 || FAIL(why, "%s has no queries", file->path)) &&
         check_map_name(map_name.data, map_path, made, why) &&
         problem_add_queries_at(made, ends.data, (int64_t)(ends.size / sizeof(segment)), why);
    buffer_free(&map_name);
    buffer_free(&ends);
    return ok;
}

bool moving_ai_import(const char *map_path, const char *scenario_path, problem *made,
                      failure *why) {
    text_file map = {0};
    text_file scenario = {0};
    const bool ok = text_file_open(&map, map_path, why) &&
                    text_file_open(&scenario, scenario_path, why) && read_map(&map, made, why) &&
                    add_corners(made, map.path, why) &&
                    read_queries(&scenario, map_path, made, why);
    text_file_close(&map);
    text_file_close(&scenario);
    return ok;
}
