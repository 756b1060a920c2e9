#include "program/import/csv_axes.h"

#include "program/support/notes.h"

#include <string.h>

enum { MOST_LONGITUDE = 180, MOST_LATITUDE = 90 };

/* A town or a country covers little of its distance from 0, 0, and is given to ten metres or
 * better. Drawings and test data seldom do both. */
enum { FAR_IN_DEGREES = 5, FAR_IN_EXTENTS = 3, COARSE_STEPS = 1000 };

static bool looks_like_degrees(const double *values, int64_t count) {
    double low[] = {INFINITY, INFINITY};
    double high[] = {-INFINITY, -INFINITY};
    bool is_fine = false;
    for (int64_t i = 0; i < 2 * count; i++) {
        if (fabs(values[i]) > MOST_LONGITUDE) {
            return false;
        }
        const double steps = values[i] * COARSE_STEPS;
        is_fine |= fabs(steps - round(steps)) > 1.0 / COARSE_STEPS;
        low[i % 2] = fmin(low[i % 2], values[i]);
        high[i % 2] = fmax(high[i % 2], values[i]);
    }
    const double extent = fmax(high[0] - low[0], high[1] - low[1]);
    const double distance = fmax(fmax(low[0], -high[0]), fmax(low[1], -high[1]));
    return is_fine && extent > 0 && distance >= fmax(FAR_IN_DEGREES, FAR_IN_EXTENTS * extent) &&
           fmin(fmax(high[0], -low[0]), fmax(high[1], -low[1])) <= MOST_LATITUDE;
}

void csv_see_degrees(const char *path, const double *points, int64_t count, problem *made) {
    if (made->axes.degrees_path == NULL && looks_like_degrees(points, count)) {
        made->axes.degrees_path = path;
    }
}

static void see_degrees(const csv_table *table, const csv_schema *schema, problem *made) {
    if (made->axes.degrees_path == NULL && table->is_in_degrees) {
        made->axes.degrees_path = table->path;
        made->axes.is_sure_of_degrees = true;
    } else if (csv_schema_is_for_points(schema) && table->layout.dimensions == PLANE &&
               table->layout.units[0] == NULL) {
        csv_see_degrees(table->path, table->values.data, table->rows, made);
    }
}

bool csv_note_degrees(problem *made, failure *why) {
    const axes_seen *seen = &made->axes;
    if (seen->degrees_path != NULL && made->world.oracle == LACAS_ORACLE_BOXES) {
        return notes_add(
            &made->notes, why,
            "%s %s in degrees, which count like any other coordinate; project places on "
            "the globe to metres first, or say with --crs plane that this is meant",
            seen->degrees_path, seen->is_sure_of_degrees ? "is" : "may be");
    }
    return seen->degrees_path == NULL ||
           notes_add(&made->notes, why,
                     "%s %s in degrees, which are taken as plane coordinates, so costs are not "
                     "distances and a path may not be the shortest on the ground; --crs auto "
                     "projects them to metres, and --crs plane says that this is meant",
                     seen->degrees_path, seen->is_sure_of_degrees ? "is" : "may be");
}

static bool note_units(const csv_table *table, problem *made, failure *why) {
    axes_seen *seen = &made->axes;
    for (int32_t i = 0; !seen->noted_units && i < table->layout.columns.count; i++) {
        const bool is_angle = table->is_in_degrees && i % table->layout.dimensions < PLANE;
        const char *unit = is_angle ? "degrees" : table->layout.units[i];
        if (seen->unit == NULL) {
            seen->unit = unit;
            seen->unit_path = table->path;
        } else if (unit != NULL && strcmp(unit, seen->unit) != 0) {
            seen->noted_units = true;
            return notes_add(&made->notes, why,
                             "%s has coordinates in %s, and %s in %s; none is converted, so give "
                             "them all in one unit",
                             seen->unit_path, seen->unit, table->path, unit);
        }
    }
    return true;
}

/* Who writes latitude first in one table will do so in one without a header too. */
static bool note_order(const csv_table *table, const csv_request *request, problem *made,
                       failure *why) {
    const csv_layout *layout = &table->layout;
    axes_seen *seen = &made->axes;
    if (layout->is_wkt || table->rows == 0 ||
        (seen->y_first_path != NULL && seen->unnamed_path != NULL)) {
        return true;
    }
    if (layout->columns.at[1] < layout->columns.at[0]) {
        seen->y_first_path = table->path;
    } else if (!layout->has_names && request->input.columns == NULL) {
        seen->unnamed_path = table->path;
        seen->unnamed_flag = request->schema->flag;
    }
    return seen->y_first_path == NULL || seen->unnamed_path == NULL ||
           notes_add(&made->notes, why,
                     "%s is read with x before y, although %s has y first; --%s gives its order",
                     seen->unnamed_path, seen->y_first_path, seen->unnamed_flag);
}

bool csv_note_axes(const csv_table *table, const csv_request *request, problem *made,
                   failure *why) {
    if (table->layout.width == request->schema->index_width) {
        return true;
    }
    see_degrees(table, request->schema, made);
    return note_units(table, made, why) && note_order(table, request, made, why);
}
