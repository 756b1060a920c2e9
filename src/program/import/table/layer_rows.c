#include "program/import/table/layer_rows.h"

#include "program/import/table/csv_geometry.h"
#include "program/import/table/csv_roles.h"

#include <string.h>

static bool add_field(csv_record *row, const char *text) {
    const size_t start = row->text.size;
    row->filled = ++row->count;
    return buffer_append(&row->starts, &start, sizeof start) &&
           buffer_append(&row->text, text, strlen(text) + 1);
}

bool layer_rows_find_layout(const layer_file *file, const csv_request *request, csv_layout *layout,
                            failure *why) {
    const csv_schema *schema = request->schema;
    const int32_t count = layer_field_count(file->features);
    *layout = (csv_layout){.fields = count + 1,
                           .columns = {1, {count}},
                           .is_wkt = true,
                           .height_title = "the geometries"};
    detector found = {NULL, request, schema, file->path, layout, .has_header = true};
    bool ok = request->input.columns == NULL ||
              FAIL(why, "--%s is for tables, and %s is a GIS file, whose geometries are read",
                   schema->flag, file->path);
    for (int32_t i = 0; ok && i < count; i++) {
        ok = add_field(&found.head, layer_field_name(file->features, i)) || FAIL_MEMORY(why);
    }
    layout->name_column = column_find_any(&found.head, LABEL_NAMES);
    layout->id_column = column_find_any(&found.head, ID_NAMES);
    ok = ok && csv_settle_geometries(request, file->path, layout, why) &&
         csv_find_roles(&found, why);
    csv_record_free(&found.head);
    return ok;
}

static bool is_used(const csv_layout *layout, int32_t column) {
    bool found = column == layout->id_column;
    for (int32_t i = 0; i < layout->kept_count; i++) {
        found |= column == layout->kept[i].column;
    }
    return found;
}

bool layer_rows_next(const layer_file *file, const csv_layout *layout, csv_record *row,
                     failure *why) {
    bool found = false;
    bool ok =
        layer_next(file->features, &found, why) || FAIL(why, "%s: %s", file->path, why->message);
    row->line = found ? row->line + 1 : 0;
    row->text.size = row->starts.size = 0;
    row->count = 0;
    for (int32_t i = 0; ok && found && i < layout->fields - 1; i++) {
        ok = add_field(row, is_used(layout, i) ? layer_field_text(file->features, i) : "") ||
             FAIL_MEMORY(why);
    }
    return ok;
}
