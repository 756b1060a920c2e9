#include "program/import/table/csv_layout.h"

#include "program/import/table/csv_unnamed.h"

#include <string.h>

static bool match_schema(const detector *self, const char *columns) {
    return columns != NULL ? column_list_parse(&self->head, columns, &self->layout->columns)
                           : csv_schema_match(self->schema, &self->head, &self->layout->columns);
}

/* Finds the line that names the columns, and leaves it in `head`. A title may use the same words,
 * so it is the last such line before the numbers begin. */
static int64_t find_named_header(detector *self, const char *columns) {
    int64_t found = -1;
    char delimiter = self->layout->delimiter;
    for (int64_t line = 0; line < self->source->preview_count; line++) {
        const csv_record *row = detector_split(self, line, self->layout->delimiter, &self->row);
        if (!row->commented && detector_count_values(self, row) >= 2 &&
            (found >= 0 || detector_count_values(self, row) == row->filled)) {
            break;
        }
        for (const char *next = DELIMITERS; *next != '\0'; next++) {
            (void)detector_split(self, line, *next, &self->head);
            /* numpy's header is a comment, and need not use the delimiter of the rows. */
            if ((*next != ' ' || self->layout->delimiter == ' ' || self->head.commented) &&
                match_schema(self, columns)) {
                found = line;
                delimiter = *next;
                break;
            }
        }
    }
    if (found >= 0 && !detector_split(self, found, delimiter, &self->head)->commented) {
        self->layout->delimiter = delimiter;
    }
    return found >= 0 && match_schema(self, columns) ? found : -1;
}

static bool adopt_named_header(detector *self, int64_t line, failure *why) {
    csv_layout *layout = self->layout;
    const csv_record *head = &self->head;
    for (int32_t i = 0; i < layout->columns.count; i++) {
        const int32_t twin = column_find(head, column_name_at(head, layout->columns.at[i]),
                                         layout->columns.at[i] + 1);
        if (twin != NO_COLUMN) {
            return FAIL_AT(why, self->path, line + 1,
                           "columns %d and %d are both named '%s'; choose by number with --%s",
                           layout->columns.at[i] + 1, twin + 1, csv_field(head, twin),
                           self->schema->flag);
        }
    }
    layout->data_line = line + 1;
    layout->fields = layout->delimiter == ' ' ? head->filled : head->count;
    layout->name_column = column_find_any(head, "name label");
    layout->id_column = column_find_any(head, "id index idx pointid nodeid node fid objectid no");
    layout->id_column =
        layout->id_column == NO_COLUMN && column_name_is_index(column_name_at(head, 0))
            ? 0
            : layout->id_column;
    /* R's write.table leaves the column of row names out of the header. */
    if (detector_next_content(self, line + 1) < self->source->preview_count &&
        self->row.filled == layout->fields + 1) {
        layout->fields++;
        layout->name_column += layout->name_column != NO_COLUMN;
        layout->id_column = 0;
        layout->id_is_guessed = true;
        for (int32_t i = 0; i < layout->columns.count; i++) {
            layout->columns.at[i]++;
        }
    }
    return true;
}

static bool detect(detector *self, const char *columns, header_choice header, failure *why) {
    csv_layout *layout = self->layout;
    const bool numbered = columns != NULL && columns[strspn(columns, "0123456789, ")] == '\0';
    layout->delimiter = detector_guess_delimiter(self);
    const int64_t line = numbered ? -1 : find_named_header(self, columns);
    if (line < 0 && columns != NULL && !numbered) {
        return FAIL(why, "%s has no header with the columns '%s'", self->path, columns);
    }
    if (line >= 0 ? !adopt_named_header(self, line, why)
                  : !csv_find_first_row(self, numbered, header, why)) {
        return false;
    }
    if (line < 0 && !numbered) {
        return csv_choose_by_position(self, why);
    }
    return ((!numbered || column_list_parse(NULL, columns, &layout->columns)) &&
            csv_schema_has_width(self->schema, layout->columns.count)) ||
           FAIL(why, "--%s must list columns for '%s', by name or by number from 1",
                self->schema->flag, self->schema->spellings[0]);
}

bool csv_find_layout(const csv_source *source, const csv_schema *schema, const char *columns,
                     header_choice header, csv_layout *layout, failure *why) {
    detector self = {source, schema, source->file.path, .layout = layout};
    *layout = (csv_layout){.id_column = NO_COLUMN, .name_column = NO_COLUMN};
    const bool ok = detect(&self, columns, header, why);
    csv_record_free(&self.head);
    csv_record_free(&self.row);
    return self.out_of_memory ? FAIL_MEMORY(why) : ok;
}
