#include "program/import/moving_ai_map.h"

#include "program/import/moving_ai_text.h"
#include "program/support/notes.h"
#include "solver/worlds/grid/cells.h"

#include <inttypes.h>
#include <string.h>

static bool read_map_header(text_file *file, problem *made, failure *why) {
    char *line = NULL;
    /* The header's lines count as skipped, since nothing else bounds their number. */
    while (moving_ai_next_line(file, &line, why) && text_file_skip(file, why)) {
        if (line == NULL || moving_ai_starts_with(line, "map")) {
            const int64_t cells = made->world.grid_height * made->world.grid_width;
            return (line != NULL && cells > 0 && cells <= LACAS_MAX_CELLS) ||
                   FAIL_AT(why, file->path, file->line_number,
                           "expected 'height', 'width' and then 'map', for at most %d cells",
                           LACAS_MAX_CELLS);
        }
        const bool is_height = moving_ai_starts_with(line, "height");
        if (is_height || moving_ai_starts_with(line, "width")) {
            const int64_t size = moving_ai_count(line + strcspn(line, MOVING_AI_BLANKS));
            *(is_height ? &made->world.grid_height : &made->world.grid_width) = size;
            if (size < 1) {
                return FAIL_AT(why, file->path, file->line_number,
                               "'%.40s' does not give a size from 1 to %d", line,
                               LACAS_MAX_GRID_SIDE);
            }
        } else if (!moving_ai_starts_with(line, "type") && line[0] != '#') {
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

bool moving_ai_read_map(text_file *file, problem *made, failure *why) {
    bool ok = read_map_header(file, made, why);
    for (int64_t row = 0; ok && row <= made->world.grid_height; row++) {
        char *line = NULL;
        ok = moving_ai_next_line(file, &line, why) &&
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

bool moving_ai_add_corners(problem *made, const char *path, failure *why) {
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

/* The format says that the map takes the size that its queries state. As in Moving AI's own HOG2,
 * each new cell copies the old one under its low corner. */
bool moving_ai_scale_map(problem *made, int64_t width, int64_t height, const char *path,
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
