#include "program/import/table/csv_shapes.h"

#include "program/import/gdal/wkt.h"
#include "program/import/table/csv_geometry.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool add_vertices(const point *vertices, int64_t count, buffer *values, failure *why) {
    return buffer_append(values, vertices, (size_t)count * sizeof *vertices) || FAIL_MEMORY(why);
}

static bool add_points(const shapes *row, buffer *values, failure *why) {
    return (row->parts.size > 0 || FAIL(why, "the point is empty")) &&
           (shapes_count_kind(row, PART_LINE) == 0 ||
            FAIL(why, "this is a line, and a location must be a point")) &&
           add_vertices(row->vertices.data, shapes_vertex_count(row), values, why);
}

static bool add_segments(const shapes *row, buffer *values, failure *why) {
    bool ok = shapes_count_kind(row, PART_POINTS) == 0 ||
              FAIL(why, "this is a point, and an obstacle must be a line");
    for (int64_t i = 0; ok && i < shapes_part_count(row); i++) {
        const shape_part line = shapes_part(row, i);
        for (int64_t j = 0; ok && j + 1 < line.count; j++) {
            ok = add_vertices(shapes_vertices(row, line) + j, 2, values, why);
        }
    }
    return ok;
}

static bool add_ends(const shapes *row, buffer *values, failure *why) {
    const int64_t count = shapes_vertex_count(row);
    return (count == 2 ||
            FAIL(why, "a query is two points, or a line of two vertices, and this has %" PRId64,
                 count)) &&
           add_vertices(row->vertices.data, count, values, why);
}

static bool add_in_space(const csv_shapes *self, buffer *values, failure *why) {
    const double *heights = self->heights.data;
    bool ok = true;
    for (int64_t i = 0; ok && i < shapes_vertex_count(&self->row); i++) {
        ok = (isfinite(heights[i]) ||
              FAIL(why, "the geometry has no Z, and the world has 3 dimensions")) &&
             add_vertices((const point *)self->row.vertices.data + i, 1, values, why) &&
             (buffer_append(values, &heights[i], sizeof *heights) || FAIL_MEMORY(why));
    }
    return ok;
}

static void begin_row(csv_shapes *self, const csv_layout *layout) {
    shapes_clear(&self->row);
    self->heights.size = 0;
    self->losses.heights = layout->dimensions == SPACE ? &self->heights : NULL;
}

/* In space, the vertices are checked as in the plane, and then added again with their heights. */
static bool add_row(const csv_shapes *self, const csv_schema *schema, bool has_two, buffer *values,
                    failure *why) {
    if (self->losses.curves > 0 || shapes_count_kind(&self->row, PART_SHELL) > 0) {
        return FAIL(why, "%s are read only as obstacles, with --polygons or --boundary",
                    self->losses.curves > 0 ? "arcs" : "polygons");
    }
    const size_t before = values->size;
    const bool ok = (has_two || schema == &query_schema ? add_ends
                     : csv_schema_is_for_points(schema) ? add_points
                                                        : add_segments)(&self->row, values, why);
    if (!ok || self->losses.heights == NULL) {
        return ok;
    }
    values->size = before;
    return add_in_space(self, values, why);
}

/* PostGIS writes 0 for a system that it does not know. */
bool csv_shapes_read_srid(const char *field, stated_system *stated, failure *why) {
    const long number =
        csv_geometry_text(field) != field ? strtol(strchr(field, '=') + 1, NULL, 10) : 0;
    if (number <= 0) {
        return true;
    }
    char code[32];
    (void)snprintf(code, sizeof code, "EPSG:%ld", number);
    stated->source = SYSTEM_MENTIONED;
    return stated->text == NULL ? (stated->text = strdup(code)) != NULL || FAIL_MEMORY(why)
                                : strcmp(stated->text, code) == 0 ||
                                      FAIL(why, "this geometry is in %s, and an earlier one in %s",
                                           code, stated->text);
}

static bool read_column(csv_shapes *self, const char *field, bool is_end, failure *why) {
    const int64_t before = shapes_vertex_count(&self->row);
    return (field[0] != '\0' || FAIL(why, "the row has no geometry")) &&
           csv_shapes_read_srid(field, self->stated, why) &&
           wkt_read(csv_geometry_text(field), 0, &self->row, &self->losses, why) &&
           (!is_end || shapes_vertex_count(&self->row) == before + 1 ||
            FAIL(why, "each of two columns must hold one point"));
}

bool csv_shapes_read(csv_shapes *self, const csv_schema *schema, const csv_layout *layout,
                     const csv_record *row, buffer *values, failure *why) {
    const column_list *columns = &layout->columns;
    const bool has_two = columns->count == 2;
    int32_t column = 0;
    bool ok = true;
    begin_row(self, layout);
    for (int32_t i = 0; ok && i < columns->count; i++) {
        column = columns->at[i];
        ok = read_column(self, csv_field(row, column), has_two, why);
    }
    return (ok && add_row(self, schema, has_two, values, why)) ||
           FAIL(why, "column %d: %s", column + 1, why->message);
}

bool csv_shapes_read_feature(csv_shapes *self, const csv_schema *schema, const csv_layout *layout,
                             const layer *features, buffer *values, failure *why) {
    begin_row(self, layout);
    return layer_read_shapes(features, &self->row, &self->losses, why) &&
           add_row(self, schema, false, values, why);
}

void csv_shapes_free(csv_shapes *self) {
    shapes_free(&self->row);
    buffer_free(&self->heights);
}
