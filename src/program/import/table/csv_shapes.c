#include "program/import/table/csv_shapes.h"

#include "program/import/gdal/wkt.h"
#include "program/import/table/csv_geometry.h"

#include <string.h>
#include <strings.h>

#define WGS84_PREFIX "SRID=4326;"

static bool add_vertex(const shape_vertex *vertex, buffer *values, failure *why) {
    const double coordinates[] = {vertex->x, vertex->y};
    return buffer_append(values, coordinates, sizeof coordinates) || FAIL_MEMORY(why);
}

static bool add_points(const shape_vertex *vertices, size_t count, buffer *values, failure *why) {
    bool ok = count > 0 || FAIL(why, "the point is empty");
    for (size_t i = 0; ok && i < count; i++) {
        ok =
            (vertices[i].is_point || FAIL(why, "this is a line, and a location must be a point")) &&
            add_vertex(&vertices[i], values, why);
    }
    return ok;
}

static bool add_segments(const shape_vertex *vertices, size_t count, buffer *values, failure *why) {
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = (!vertices[i].is_point ||
              FAIL(why, "this is a point, and an obstacle must be a line")) &&
             (!vertices[i].continues_line ||
              (add_vertex(&vertices[i - 1], values, why) && add_vertex(&vertices[i], values, why)));
    }
    return ok;
}

static bool add_ends(const shape_vertex *vertices, size_t count, buffer *values, failure *why) {
    return (count == 2 ||
            FAIL(why, "a query is two points, or a line of two vertices, and this has %zu",
                 count)) &&
           add_vertex(&vertices[0], values, why) && add_vertex(&vertices[1], values, why);
}

static bool read_column(csv_shapes *self, const char *field, bool is_end, failure *why) {
    self->is_in_degrees |= strncasecmp(field, WGS84_PREFIX, strlen(WGS84_PREFIX)) == 0;
    return (field[0] != '\0' || FAIL(why, "the row has no geometry")) &&
           wkt_read(csv_geometry_text(field), &self->column, why) &&
           (!is_end || self->column.size == sizeof(shape_vertex) ||
            FAIL(why, "each of two columns must hold one point")) &&
           (buffer_append(&self->vertices, self->column.data, self->column.size) ||
            FAIL_MEMORY(why));
}

bool csv_shapes_read(csv_shapes *self, const csv_schema *schema, const csv_layout *layout,
                     const csv_record *row, buffer *values, failure *why) {
    const column_list *columns = &layout->columns;
    const bool has_two = columns->count == 2;
    int32_t column = 0;
    bool ok = true;
    self->vertices.size = 0;
    for (int32_t i = 0; ok && i < columns->count; i++) {
        column = columns->at[i];
        ok = read_column(self, csv_field(row, column), has_two, why);
    }
    return (ok && (has_two || schema == &query_schema ? add_ends
                   : csv_schema_is_for_points(schema)
                       ? add_points
                       : add_segments)(self->vertices.data,
                                       self->vertices.size / sizeof(shape_vertex), values, why)) ||
           FAIL(why, "column %d: %s", column + 1, why->message);
}

void csv_shapes_free(csv_shapes *self) {
    buffer_free(&self->vertices);
    buffer_free(&self->column);
}
