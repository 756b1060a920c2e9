/* Decides how many coordinates the locations of an instance file have. */
#include "program/store/instances/instance_file.h"
#include "program/support/notes.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The datasets whose shapes show it. */
typedef struct witnesses {
    dataset points;
    dataset spanning; /* obstacles with two corners in a row */
    const char *flat; /* the name of obstacles that lie in the plane, if the file has some */
} witnesses;

static bool is_possible(double dimensions) {
    return dimensions >= PLANE && dimensions <= LACAS_MAX_DIMENSIONS &&
           dimensions == floor(dimensions);
}

/* Octave cannot write attributes. A longer dataset of this name is something else. */
static bool read_stated_dataset(instance_reader *reader, hid_t group, double *stated,
                                failure *why) {
    column list = {0};
    failure ignored;
    int64_t value = 0;
    const bool is_stated =
        column_open(&list, group, reader->path, "dimensions", OPTIONAL, &ignored) &&
        dataset_exists(&list.data) && list.data.size == 1;
    const bool ok = !is_stated || column_index(&list, 0, 1, &value, why);
    *stated = is_stated ? (double)value : NAN;
    reader->layout_lies_elsewhere |= is_stated && list.data.lies_elsewhere;
    column_close(&list);
    return ok;
}

/* NaN if the file states no number. Words, such as a map's size, may be from before the attribute
 * had a meaning. */
static bool read_stated(instance_reader *reader, hid_t group, double *stated, failure *why) {
    const char *text = attributes_get(&reader->info.attributes, "dimensions");
    if (text == NULL) {
        return read_stated_dataset(reader, group, stated, why);
    }
    char *end = NULL;
    *stated = strtod(text, &end);
    *stated = end != text && end[strspn(end, " \n")] == '\0' ? *stated : NAN;
    return !isnan(*stated) ||
           notes_add(&reader->info.notes, why,
                     "%s: the attribute 'dimensions' is no number, and is ignored", reader->path);
}

static bool open_witnesses(witnesses *seen, hid_t group, const char *path, failure *why) {
    bool ok = dataset_open(&seen->points, group, path, location_array.items.name, REQUIRED, why);
    for (int32_t i = 0; ok && i < KIND_COUNT; i++) {
        const stored_kind *kind = stored_kinds[i];
        dataset flat = {0};
        ok = kind->array_count == 0 ||
             dataset_open(kind_spans_dimensions(kind) ? &seen->spanning : &flat, group, path,
                          kind->arrays[0].items.name, OPTIONAL, why);
        seen->flat = flat.size > 0 ? flat.name : seen->flat;
        dataset_close(&flat);
    }
    return ok;
}

static bool has_axis(const dataset *data, int64_t length) {
    bool found = false;
    for (int32_t axis = 0; axis < data->rank; axis++) {
        found |= data->shape[axis] == length;
    }
    return found;
}

/* The lengths of the axes of `points` that could count coordinates, from the last axis to the
 * first. */
static int32_t list_candidates(const witnesses *seen, array_order order, int64_t found[MOST_AXES]) {
    const int32_t last = seen->points.rank - 1;
    int32_t count = 0;
    for (int32_t axis = last; axis >= 0; axis--) {
        const int64_t length = seen->points.shape[axis];
        const bool suits_order =
            order == ARRAY_ORDER_AUTO || (order == ARRAY_ORDER_ROWS) == (axis == last);
        if (suits_order && is_possible((double)length) && (count == 0 || found[0] != length) &&
            (seen->spanning.size == 0 || has_axis(&seen->spanning, 2 * length))) {
            found[count++] = length;
        }
    }
    return count;
}

/* What release 0.1.0 could read stays in the plane, unless boxes show otherwise. */
static bool infer(instance_reader *reader, const witnesses *seen, array_order order, failure *why) {
    const dataset *points = &seen->points;
    const bool has_boxes = seen->spanning.size > 0;
    int64_t found[MOST_AXES] = {0};
    reader->worlds.dimensions = PLANE;
    reader->assumed_plane = !has_boxes && has_axis(points, PLANE);
    if (reader->assumed_plane || seen->flat != NULL || points->size == 0 || points->rank < 2) {
        return true;
    }
    const int32_t count = list_candidates(seen, order, found);
    if (count == 0) {
        return has_boxes ? dataset_wrong_shape(&seen->spanning,
                                               "rows twice as long as those of 'points', which "
                                               "have 2 to 64 coordinates",
                                               why)
                         : dataset_wrong_shape(points, "rows of 2 to 64 coordinates", why);
    }
    if (count > 1 && points->column_major_writer) {
        return FAIL_DATASET(points, why,
                            "may hold points in %" PRId64 " or in %" PRId64
                            " dimensions; say which with --dimensions",
                            found[0], found[1]);
    }
    reader->worlds.dimensions = (int32_t)found[0];
    return (has_boxes && count == 1) ||
           notes_add(
               &reader->info.notes, why,
               "%s: 'points' is read as %" PRId64 " locations in %" PRId64
               " dimensions; the attribute 'dimensions' or --dimensions says how many are meant",
               reader->path, points->size / found[0], found[0]);
}

static bool adopt(instance_reader *reader, const witnesses *seen, int32_t dimensions,
                  failure *why) {
    reader->worlds.dimensions = dimensions;
    return dimensions == PLANE || seen->flat == NULL ||
           FAIL(why, "%s: dataset '%s' is for the plane; obstacles in %d dimensions are 'boxes'",
                reader->path, seen->flat, dimensions);
}

bool dimensions_settle(instance_reader *reader, hid_t group, instance_layout layout, failure *why) {
    double stated = NAN;
    if (!read_stated(reader, group, &stated, why)) {
        return false;
    }
    const bool is_given = layout.dimensions != 0;
    if (!is_given && !isnan(stated) && !is_possible(stated)) {
        return FAIL(why,
                    "%s: 'dimensions' must be a whole number from 2 to %d; if it means something "
                    "else, give --dimensions",
                    reader->path, LACAS_MAX_DIMENSIONS);
    }
    if (is_given && is_possible(stated) && stated != (double)layout.dimensions) {
        return FAIL(why, "%s states %g dimensions, which contradicts --dimensions", reader->path,
                    stated);
    }
    const double known = is_given ? (double)layout.dimensions : stated;
    witnesses seen = {0};
    const bool ok = open_witnesses(&seen, group, reader->path, why) &&
                    (isnan(known) ? infer(reader, &seen, layout.order, why)
                                  : adopt(reader, &seen, (int32_t)known, why));
    dataset_close(&seen.points);
    dataset_close(&seen.spanning);
    return ok;
}
