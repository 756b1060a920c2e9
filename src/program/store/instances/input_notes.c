/* Notes on arrays of an instance file that may mean something else than they are taken for. */
#include "program/store/instances/instance_file.h"

#include "program/support/notes.h"
#include "program/support/units.h"

#include <inttypes.h>
#include <string.h>

/* So many cells take a few hundredths of a second to look through, which every shard can afford. */
enum { MOST_CELLS_SCANNED = 1 << 22 };

static bool note_square(instance_reader *reader, failure *why) {
    return !reader->worlds.assumed_rows ||
           notes_add(&reader->info.notes, why,
                     "%s: a square array is read as one item per row; use --layout columns if it "
                     "is transposed",
                     reader->path);
}

/* Two points in space look like a few transposed ones in the plane. Longer rows are doubted only
 * where nothing else speaks for the plane. */
static bool note_dimensions(instance_reader *reader, array_order order, failure *why) {
    const matrix *points = &reader->worlds.own[0]->numbers;
    const bool has_obstacles = reader->info.has_obstacles;
    /* A stack of obstacles confirms that the last axis counts worlds. */
    if (!reader->assumed_plane || points->rows == 0 || order == ARRAY_ORDER_COLUMNS ||
        (points->layers > 0 && has_obstacles)) {
        return true;
    }
    const int64_t row = points->data.shape[points->data.rank - 1];
    const bool is_doubtful = row == SPACE || (row > SPACE && row <= LACAS_MAX_DIMENSIONS &&
                                              !has_obstacles && !points->data.column_major_writer);
    return !is_doubtful || notes_add(&reader->info.notes, why,
                                     "%s: 'points' has rows of %" PRId64
                                     ", and is read as transposed points in the "
                                     "plane; --dimensions %" PRId64
                                     " reads each row as a point, and --layout columns "
                                     "says that the plane is meant",
                                     reader->path, row, row);
}

static bool note_degrees(instance_reader *reader, failure *why) {
    const hid_t points = reader->worlds.own[0]->numbers.data.handle;
    return (!hdf5_attribute_starts(points, "units", "deg") &&
            !hdf5_attribute_starts(points, "unit", "deg")) ||
           notes_add(&reader->info.notes, why,
                     "%s: 'points' is in degrees, which are taken as plane coordinates; project "
                     "them first to get the shortest paths on the ground",
                     reader->path);
}

/* Sets `*unit` to NULL unless the dataset names one of length. */
static bool read_unit(const dataset *data, const char **unit, failure *why) {
    attributes own = {0};
    const bool ok = !dataset_exists(data) || hdf5_read_attributes(data->handle, &own) ||
                    dataset_unreadable(data, why);
    *unit = unit_name(attributes_get_or(&own, "units", attributes_get_or(&own, "unit", "")));
    attributes_free(&own);
    return ok;
}

static bool note_units(instance_reader *reader, const dataset *obstacles, failure *why) {
    const char *first = NULL;
    const char *second = NULL;
    return read_unit(&reader->worlds.own[0]->numbers.data, &first, why) &&
           read_unit(obstacles, &second, why) &&
           (first == NULL || second == NULL || strcmp(first, second) == 0 ||
            notes_add(&reader->info.notes, why,
                      "%s: 'points' is in %s, and '%s' in %s; neither is converted, so give both "
                      "in one unit",
                      reader->path, first, obstacles->name, second));
}

static bool note_missing_cells(instance_reader *reader, const world_table *table, failure *why) {
    const dataset *cells = &table->list.data;
    if (table->array->division != DIVIDED_BY_SHAPES || !cells->coding.is_active) {
        return true;
    }
    bool found = cells->coding.states_missing;
    return (cells->size > MOST_CELLS_SCANNED ||
            column_find_missing_flags(&table->list, cells->size, &found, why)) &&
           (!found ||
            notes_add(&reader->info.notes, why, "%s: missing cells of '%s' count as blocked",
                      reader->path, cells->name));
}

bool input_notes_add(instance_reader *reader, array_order order, failure *why) {
    bool ok = note_square(reader, why) && note_dimensions(reader, order, why) &&
              note_degrees(reader, why);
    for (int32_t i = 0; ok && i < reader->worlds.own_count; i++) {
        const world_table *table = reader->worlds.own[i];
        ok = note_missing_cells(reader, table, why) &&
             (i == 0 || note_units(reader, &table->numbers.data, why));
    }
    return ok;
}
