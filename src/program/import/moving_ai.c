#include "program/import/moving_ai.h"

#include "program/support/notes.h"
#include "program/support/spool.h"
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

/* What a scenario file says. Its lines must agree on the map. */
typedef struct query_list {
    buffer map_name;
    int64_t sides[2]; /* width and height */
    buffer ends;
} query_list;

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
    return ok;
}

static bool add_corners(problem *made, const char *path, failure *why) {
    const grid map = grid_of(&made->world);
    if (memchr(made->obstacles.data, 0, made->obstacles.size) == NULL) {
        return FAIL(why, "%s has no free cell: those are '.', 'G' and 'S'", path);
    }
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
        const int64_t side = read_count(fields[i]);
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
        const double value = (double)read_count(fields[i]);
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
    while (ok && (ok = next_line(file, &line, why)) && line != NULL) {
        ok = starts_with_word(line, "version") || line[0] == '#'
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

/* The format says that the map takes the size that its queries state. As in Moving AI's own HOG2,
 * each new cell copies the old one under its low corner. */
static bool scale_map(problem *made, int64_t width, int64_t height, const char *path,
                      failure *why) {
    lacas_world *world = &made->world;
    if (width == world->grid_width && height == world->grid_height) {
        return true;
    }
    if (!notes_add(&made->notes, why,
                   "%s is scaled from %" PRId64 " by %" PRId64 " cells to %" PRId64 " by %" PRId64
                   ", the width and height that its queries state",
                   path, world->grid_width, world->grid_height, width, height)) {
        return false;
    }
    buffer scaled = {0};
    uint8_t *cells = buffer_extend(&scaled, width * height, 1);
    if (cells == NULL) {
        return FAIL_MEMORY(why);
    }
    for (int64_t y = 0; y < height; y++) {
        const uint8_t *row = world->cells + y * world->grid_height / height * world->grid_width;
        for (int64_t x = 0; x < width; x++) {
            cells[y * width + x] = row[x * world->grid_width / width];
        }
    }
    buffer_free(&made->obstacles);
    made->obstacles = scaled;
    world->cells = cells;
    world->grid_width = width;
    world->grid_height = height;
    return true;
}

bool moving_ai_import(const char *map_path, const char *scenario_path, problem *made,
                      failure *why) {
    text_file map = {0};
    text_file scenario = {0};
    query_list list = {0};
    const bool ok = text_file_open(&map, map_path, why) &&
                    text_file_open(&scenario, scenario_path, why) && read_map(&map, made, why) &&
                    read_queries(&scenario, &list, why) &&
                    check_map_name(list.map_name.data, map_path, made, why) &&
                    scale_map(made, list.sides[0], list.sides[1], map.path, why) &&
                    add_corners(made, map.path, why) &&
                    problem_add_queries_at(made, list.ends.data,
                                           (int64_t)(list.ends.size / sizeof(segment)), why);
    text_file_close(&map);
    text_file_close(&scenario);
    buffer_free(&list.map_name);
    buffer_free(&list.ends);
    return ok;
}
