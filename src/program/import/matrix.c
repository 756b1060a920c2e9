#include "program/import/matrix.h"

#include "program/import/csv_notes.h"
#include "program/import/point_ids.h"
#include "program/support/notes.h"

#include <inttypes.h>

/* The column that labels a table of coordinates: ids or names, or failing those any texts. */
static int32_t choose_labels(const csv_table *table) {
    const int32_t best = point_ids_best(table);
    const int32_t last = table->layout.kept_count - 1;
    return best == NO_IDS && last >= 0 && table->layout.kept[last].role != ROLE_ROW_INDEX &&
                   table->kept[last].repeats == 0 &&
                   !number_is_readable(text_list_at(&table->kept[last], 0))
               ? last
               : best;
}

/* A list of indices or ids is labelled as its points are, unless a flag names a column. */
static bool add_labels(const csv_table *table, const csv_table *points, index_base base,
                       matrix_side side, problem *made, failure *why) {
    const bool is_list = text_list_count(&table->ends) > 0;
    const bool is_chosen =
        table->layout.kept_count > 0 && table->layout.kept[0].role == ROLE_CHOSEN;
    const int32_t own = is_chosen ? 0 : is_list ? NO_IDS : choose_labels(table);
    const int64_t foreign = own != NO_IDS ? text_list_first_not_utf8(&table->kept[own]) : NO_TEXT;
    if (foreign != NO_TEXT) {
        return FAIL_AT(why, table->path, csv_table_line(table, foreign), "%s: the label " NOT_UTF8,
                       table->layout.kept[own].title);
    }
    const int64_t first_end = problem_end_count(made) - table->rows;
    bool ok = true;
    for (int64_t row = 0; ok && row < table->rows; row++) {
        const int64_t location = problem_end(made, first_end + row);
        const char *label = own != NO_IDS ? text_list_at(&table->kept[own], row)
                            : made->ids.size > 0 && location < points->rows
                                ? text_list_at(&points->kept[made->id_list], location)
                                : "";
        char number[24];
        (void)snprintf(number, sizeof number, "%" PRId64,
                       (is_list ? location : row) + (base == INDEX_BASE_ONE));
        ok = label_list_add(&made->matrix.sides[side], label[0] != '\0' ? label : number);
    }
    return ok || FAIL_MEMORY(why);
}

/* Coordinates under names that are not known would be passed over without a word. */
static bool note_list(const csv_table *table, const csv_schema *schema, problem *made,
                      failure *why) {
    return table->layout.fields < 3 ||
           notes_add(&made->notes, why,
                     "%s is read as a list of points by column %d; for coordinates, use --%s",
                     table->path, table->layout.columns.at[0] + 1, schema->flag);
}

static bool add_side(const csv_files *files, index_base base, const csv_tables *tables,
                     matrix_side side, problem *made, failure *why) {
    const csv_table *table = &tables->sides[side];
    const query_ends ends = {&table->ends, table->values.data, table};
    return text_list_count(&table->ends) > 0
               ? csv_add_indexed_ends(files, base, &tables->points, &ends, made, why) &&
                     (files->sides[side].columns != NULL ||
                      note_list(table, side == SOURCES ? &source_schema : &target_schema, made,
                                why))
               : problem_add_ends_at(made, table->values.data, table->rows, why) &&
                     point_ids_keep_best(&tables->points, made, why);
}

bool matrix_add_queries(const csv_files *files, index_base base, const csv_tables *tables,
                        problem *made, failure *why) {
    const int64_t size = tables->sides[SOURCES].rows * tables->sides[TARGETS].rows;
    bool ok = size <= MOST_INSTANCES ||
              FAIL(why, "%" PRId64 " sources and %" PRId64 " targets make more than %d instances",
                   tables->sides[SOURCES].rows, tables->sides[TARGETS].rows, MOST_INSTANCES);
    for (matrix_side side = SOURCES; ok && side < MATRIX_SIDES; side++) {
        ok = add_side(files, base, tables, side, made, why) &&
             add_labels(&tables->sides[side], &tables->points, base, side, made, why);
    }
    return ok && (tables->points.rows == 0 ||
                  csv_note_new_locations("the matrix", tables->points.rows, made, why));
}
