#include "program/import/table/shape_table.h"

#include "program/import/gdal/row_filter.h"
#include "program/import/gdal/wkt.h"
#include "program/import/table/csv_geometry.h"
#include "program/import/table/csv_layout.h"
#include "program/import/table/csv_shapes.h"

#include <stdlib.h>

typedef struct shape_reader {
    csv_source *source;
    const char *path;
    csv_layout layout;
    csv_record row;
    shape_set *set;
    /* A condition needs every row first, to tell which columns hold numbers. */
    text_list cells, geometries;
    buffer lines;
} shape_reader;

void shape_set_count(shape_set *set, int64_t parts_before, int64_t place) {
    set->features++;
    if (shapes_part_count(&set->all) == parts_before && set->without_shape++ == 0) {
        set->first_bare = place;
    }
}

static bool add_geometry(const shape_reader *self, const char *field, int64_t line, failure *why) {
    shape_set *set = self->set;
    const int64_t before = shapes_part_count(&set->all);
    if (field[0] != '\0' &&
        !(csv_shapes_read_srid(field, &set->stated, why) &&
          wkt_read(csv_geometry_text(field), line, &set->all, &set->losses, why))) {
        return FAIL_AT(why, self->path, line, "column %d: %s", self->layout.columns.at[0] + 1,
                       why->message);
    }
    shape_set_count(set, before, line);
    return true;
}

/* R leaves the first column out of its header. */
static bool keep_cells(shape_reader *self, int32_t shift) {
    bool ok = true;
    for (int32_t i = 0; ok && i < self->layout.fields; i++) {
        ok =
            text_list_add(&self->cells, "",
                          i == self->layout.columns.at[0] && self->row.line > self->layout.data_line
                              ? ""
                              : csv_field(&self->row, i - shift));
    }
    return ok;
}

static bool keep_header(shape_reader *self, failure *why) {
    const csv_layout *layout = &self->layout;
    return (layout->has_names ||
            FAIL(why, "%s has no header, whose names a condition could use", self->path)) &&
           ((csv_split_preview(self->source, layout->data_line - 1, layout->delimiter,
                               &self->row) &&
             keep_cells(self, layout->id_is_guessed)) ||
            FAIL_MEMORY(why));
}

static bool read_rows(shape_reader *self, bool keeps, failure *why) {
    const csv_layout *layout = &self->layout;
    const csv_record *row = &self->row;
    self->source->lines_read = layout->data_line;
    bool ok = true;
    while (ok && (ok = csv_next(self->source, layout->delimiter, &self->row, why)) &&
           row->line > 0) {
        const char *field = csv_field(row, layout->columns.at[0]);
        if (row->commented && (layout->columns.at[0] == 0 || !csv_is_geometry(field))) {
            ok = csv_skip(self->source, why);
        } else if (row->filled > layout->fields || row->count <= layout->columns.at[0]) {
            ok = FAIL_AT(why, self->path, row->line,
                         "the line has %d columns, and the first has %d; is its WKT in quotes?",
                         row->count, layout->fields);
        } else if (keeps) {
            ok = (keep_cells(self, 0) && text_list_add(&self->geometries, "", field) &&
                  buffer_append(&self->lines, &row->line, sizeof row->line)) ||
                 FAIL_MEMORY(why);
        } else {
            ok = add_geometry(self, field, row->line, why);
        }
    }
    return ok;
}

static bool add_picked(const shape_reader *self, const csv_dialect *dialect, const char *where,
                       failure *why) {
    const size_t count = (size_t)text_list_count(&self->cells);
    const char **cells = calloc(count, sizeof *cells);
    double *numbers = calloc(count, sizeof *numbers);
    bool *is_picked = calloc(count, sizeof *is_picked);
    bool ok = (cells != NULL && numbers != NULL && is_picked != NULL) || FAIL_MEMORY(why);
    for (size_t i = 0; ok && i < count; i++) {
        cells[i] = text_list_at(&self->cells, (int64_t)i);
        numbers[i] = dialect->decimal == DECIMAL_COMMA ? number_read(cells[i]).with_comma
                                                       : number_likely(cells[i]);
    }
    const text_rows table = {text_list_count(&self->geometries), self->layout.fields, cells,
                             numbers};
    ok = ok && (row_filter_pick(&table, where, is_picked, why) ||
                FAIL(why, "%s: %s", self->path, why->message));
    for (int64_t i = 0; ok && i < table.rows; i++) {
        ok = !is_picked[i] || add_geometry(self, text_list_at(&self->geometries, i),
                                           ((const int64_t *)self->lines.data)[i], why);
    }
    free((void *)cells);
    free(numbers);
    free(is_picked);
    return ok;
}

bool shape_table_read(csv_source *source, const csv_request *request, const char *where,
                      shape_set *set, failure *why) {
    shape_reader self = {source, source->file.path, .set = set};
    const char *encoding = request->dialect.encoding;
    const bool is_laid_out = csv_find_layout(source, request, &self.layout, why);
    const bool ok =
        (self.layout.is_wkt || self.layout.has_names || request->input.columns != NULL ||
         FAIL(why,
              "%s is no GIS file, and has no column of WKT; a table of coordinates is for "
              "--segments",
              self.path)) &&
        is_laid_out && (where == NULL || keep_header(&self, why)) &&
        read_rows(&self, where != NULL, why) &&
        (where == NULL ||
         ((encoding == NULL || text_list_convert(&self.cells, encoding, self.path, why)) &&
          add_picked(&self, &request->dialect, where, why)));
    csv_record_free(&self.row);
    text_list_free(&self.cells);
    text_list_free(&self.geometries);
    buffer_free(&self.lines);
    return ok;
}
