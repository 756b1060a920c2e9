#include "program/import/ros/occupancy.h"

#include "program/import/gdal/image.h"
#include "program/support/notes.h"
#include "program/support/text.h"

#include <inttypes.h>
#include <string.h>

enum { UNKNOWN = -1, SAVED_UNKNOWN_GREY = 205 };

/* How one colour is read, and what is worth a note about it. Cells are counted by these bits. */
enum { BLOCKED = 1, IS_UNKNOWN = 2, IS_PARTIAL = 4, LOOKS_UNKNOWN = 8, DISPUTED = 16, KINDS = 32 };

typedef struct cell_reader {
    const ros_description *map;
    ros_choices choices;
    image_shape shape;
    int64_t counts[KINDS];
} cell_reader;

static double shade_of(const cell_reader *self, pixel colour, bool with_alpha, bool inverted) {
    const int32_t most = self->shape.white * (with_alpha ? 4 : 3);
    const int32_t sum = colour.red + colour.green + colour.blue + (with_alpha ? colour.alpha : 0);
    /* One rounding, so that 51 of 255 equals a threshold of 0.2. */
    return (double)(inverted ? most - sum : sum) / most;
}

/* From 0 to FULLY_OCCUPIED, or UNKNOWN. Releases of map_server differ in a few cases, and `variant`
 * takes the other side in each: the newest Nav2 on thresholds and alpha, and ROS 1 on raw values.
 */
static int32_t occupancy_of(const cell_reader *self, pixel colour, bool variant) {
    const ros_description *map = self->map;
    if (map->mode == ROS_RAW) {
        const double value =
            round(UINT8_MAX * shade_of(self, colour, false, variant && map->negate));
        return value <= FULLY_OCCUPIED ? (int32_t)value : UNKNOWN;
    }
    const bool averages_alpha = map->mode == ROS_TRINARY && self->shape.has_alpha && !variant;
    const double chance = shade_of(self, colour, averages_alpha, !map->negate);
    if (!averages_alpha && colour.alpha < self->shape.white) {
        return UNKNOWN;
    }
    if (chance > map->occupied_threshold || (variant && chance == map->occupied_threshold)) {
        return FULLY_OCCUPIED;
    }
    if (chance < map->free_threshold || (variant && chance == map->free_threshold)) {
        return 0;
    }
    const double range = map->occupied_threshold - map->free_threshold;
    return map->mode == ROS_SCALE && range > 0
               ? (int32_t)rint((chance - map->free_threshold) / range * FULLY_OCCUPIED)
               : UNKNOWN;
}

static bool blocks(const cell_reader *self, int32_t occupancy) {
    return occupancy == UNKNOWN ? !self->choices.free_unknown
                                : occupancy >= self->choices.blocked_from;
}

static uint32_t kind_of_colour(const cell_reader *self, pixel colour) {
    const int32_t occupancy = occupancy_of(self, colour, false);
    const bool is_blocked = blocks(self, occupancy);
    const bool is_saved_grey = self->shape.white == UINT8_MAX && colour.red == SAVED_UNKNOWN_GREY &&
                               colour.green == colour.red && colour.blue == colour.red;
    const bool looks_unknown = is_saved_grey && occupancy == 0 && self->map->mode == ROS_TRINARY &&
                               !self->choices.free_unknown;
    return (is_blocked ? BLOCKED : 0U) | (occupancy == UNKNOWN ? IS_UNKNOWN : 0U) |
           (occupancy > 0 && !is_blocked ? IS_PARTIAL : 0U) | (looks_unknown ? LOOKS_UNKNOWN : 0U) |
           (blocks(self, occupancy_of(self, colour, true)) != is_blocked ? DISPUTED : 0U);
}

static void read_row(cell_reader *self, const pixel *colours, uint8_t *cells) {
    uint32_t kind = 0;
    for (int64_t x = 0; x < self->shape.width; x++) {
        if (x == 0 || memcmp(&colours[x], &colours[x - 1], sizeof(pixel)) != 0) {
            kind = kind_of_colour(self, colours[x]);
        }
        self->counts[kind]++;
        cells[x] = kind & BLOCKED;
    }
}

static int64_t count_with(const cell_reader *self, uint32_t bit) {
    int64_t count = 0;
    for (uint32_t kind = 0; kind < KINDS; kind++) {
        count += (kind & bit) != 0 ? self->counts[kind] : 0;
    }
    return count;
}

static bool note_cells(const cell_reader *self, uint32_t bit, const char *remark, buffer *notes,
                       failure *why) {
    const int64_t count = count_with(self, bit);
    return count == 0 || notes_add(notes, why, "%s: %" PRId64 " cell%s %s", self->map->shown, count,
                                   count == 1 ? " is" : "s are", remark);
}

static bool conclude(const cell_reader *self, buffer *notes, failure *why) {
    const bool blocks_unknown = !self->choices.free_unknown && count_with(self, IS_UNKNOWN) > 0;
    if (count_with(self, BLOCKED) == self->shape.width * self->shape.height) {
        return FAIL(why, "%s has no free cell%s", self->map->shown,
                    blocks_unknown ? "; --free-unknown frees the unknown ones" : "");
    }
    return (!blocks_unknown ||
            note_cells(self, IS_UNKNOWN, "unknown, and so blocked; --free-unknown changes that",
                       notes, why)) &&
           note_cells(self, IS_PARTIAL,
                      "partly occupied, and crossed at no extra cost; --blocked-from changes that",
                      notes, why) &&
           note_cells(self, LOOKS_UNKNOWN,
                      "of the grey that map_saver writes for unknown, but free by this file's "
                      "free_thresh, as in map_server",
                      notes, why) &&
           note_cells(self, DISPUTED,
                      self->map->mode == ROS_RAW
                          ? "read otherwise by ROS 1, which applies negate to raw values"
                          : "read otherwise by the newest Nav2, for lying on a threshold or having "
                            "an alpha value",
                      notes, why);
}

bool ros_occupancy_read(const ros_description *description, ros_choices choices, buffer *cells,
                        grid *map, buffer *notes, failure *why) {
    cell_reader self = {description, choices};
    image *picture = image_open(description->image, &self.shape, why);
    const int64_t width = self.shape.width;
    uint8_t *all = picture != NULL ? buffer_extend(cells, width * self.shape.height, 1) : NULL;
    bool ok = picture != NULL && (all != NULL || FAIL_MEMORY(why));
    for (int64_t y = self.shape.height - 1; ok && y >= 0; y--) {
        const pixel *colours = image_next_row(picture, why);
        ok = colours != NULL;
        if (ok) {
            read_row(&self, colours, all + y * width);
        }
    }
    image_close(picture);
    *map = (grid){all, (int32_t)self.shape.height, (int32_t)width};
    return ok && conclude(&self, notes, why);
}
