#include "program/import/csv_notes.h"

#include "program/support/notes.h"
#include "program/support/text.h"

#include <inttypes.h>

/* In more rows than this, a coordinate is unlikely to count them by chance. */
enum { FEW_ROWS = 3 };

static bool note_doubtful_line(const csv_table *table, const csv_schema *schema, problem *made,
                               failure *why) {
    return table->layout.doubtful_line == 0 ||
           notes_add(&made->notes, why,
                     "%s:%" PRId64
                     ": this line is not taken as a header, and the columns are read as '%s'; "
                     "--header and --%s change that",
                     table->path, table->layout.doubtful_line,
                     table->layout.dimensions > PLANE && table->layout.width > 2 ? "x y z ..."
                     : table->layout.columns.count == 4 && schema != &box_schema
                         ? "x1 y1 x2 y2"
                         : schema->spellings[0],
                     schema->flag);
}

/* Four columns without names are coordinates, but may be an index, two indices and one more. */
static bool note_counting_query(const csv_table *queries, problem *made, failure *why) {
    const double *values = queries->values.data;
    const csv_layout *layout = &queries->layout;
    bool counts = queries->rows > 1 && layout->data_line == 0 && layout->fields == 4 &&
                  layout->columns.count == 4;
    for (int64_t row = 0; counts && row < queries->rows; row++) {
        counts = values[4 * row] == values[0] + (double)row && (values[0] == 0 || values[0] == 1);
    }
    return !counts || notes_add(&made->notes, why,
                                "%s is read as coordinates; if its first column is an index, use "
                                "--query-columns 2,3",
                                queries->path);
}

/* Three columns without names are an index, x and y, but may be x, y and z. */
static bool note_counting_point(const csv_table *points, const csv_schema *schema, problem *made,
                                failure *why) {
    const csv_layout *layout = &points->layout;
    return !layout->id_is_guessed || layout->dimensions > PLANE || layout->data_line > 0 ||
           points->rows > FEW_ROWS ||
           notes_add(&made->notes, why,
                     "%s is read as an index, x and y; if it is x, y and z, use --dimensions 3, or "
                     "--%s 1,2 for the plane",
                     points->path, schema->flag);
}

static bool note_several_points(const csv_table *points, problem *made, failure *why) {
    return points->split_line == 0 ||
           notes_add(
               &made->notes, why,
               "%s:%" PRId64
               ": this row has several points; indices count each, and its id names the first",
               points->path, points->split_line);
}

/* Points at one height lie in a plane. Other tables are known to be level with them only at 0. */
bool csv_note_heights(const csv_table *table, const csv_schema *schema, const char *advice,
                      problem *made, failure *why) {
    const bool matters =
        table->lowest < table->highest ||
        (table->lowest == table->highest && table->lowest != 0 && schema != &point_schema);
    return !matters || table->layout.dimensions > PLANE ||
           notes_add(&made->notes, why,
                     "%s: the third coordinate in %s is left out, so paths and costs "
                     "are those in the plane%s",
                     table->path, table->layout.height_title, advice);
}

static bool note_any_names(const csv_table *table, const csv_schema *schema, problem *made,
                           failure *why) {
    return !table->layout.takes_any_names ||
           notes_add(&made->notes, why,
                     "%s: all columns but ids and names are read as coordinates, in their order; "
                     "--%s chooses",
                     table->path, schema->flag);
}

static bool note_summary(const csv_table *table, problem *made, failure *why) {
    return table->summary.row < 0 ||
           notes_add(&made->notes, why,
                     "%s:%" PRId64
                     ": this row is read as data, but may hold %s; remove it, or use --keep-totals",
                     table->path, csv_table_line(table, table->summary.row),
                     table->summary.contents);
}

static bool note_left_out(const csv_table *table, const csv_schema *schema, problem *made,
                          failure *why) {
    const char *cause = schema == &point_schema ? "x, y and z are read as the coordinates"
                        : schema == &box_schema ? "a box is two corners, and lies along the axes"
                                                : "a row is read as two ends and no more";
    return table->layout.left_out_title[0] == '\0' ||
           notes_add(&made->notes, why, "%s: %s is left out, since %s; --%s %s", table->path,
                     table->layout.left_out_title, cause, schema->flag,
                     schema == &point_schema ? "chooses" : "says that this is meant");
}

static bool note_bare_features(const csv_table *table, problem *made, failure *why) {
    return table->bare_features == 0 ||
           notes_add(&made->notes, why, "%s: %" PRId64 " feature%s no geometry, or an empty one",
                     table->path, table->bare_features,
                     table->bare_features == 1 ? " has" : "s have");
}

bool csv_note_table(const csv_table *table, const csv_request *request, problem *made,
                    failure *why) {
    const csv_schema *schema = request->schema;
    const char *advice = request->space.basis == SPACE_OPEN && schema == &point_schema
                             ? "; --dimensions 3 reads it"
                             : "";
    return note_any_names(table, schema, made, why) &&
           note_doubtful_line(table, schema, made, why) &&
           (schema != &query_schema || note_counting_query(table, made, why)) &&
           (!csv_schema_is_for_points(schema) || (note_counting_point(table, schema, made, why) &&
                                                  note_several_points(table, made, why))) &&
           note_summary(table, made, why) && csv_note_heights(table, schema, advice, made, why) &&
           note_left_out(table, schema, made, why) && note_bare_features(table, made, why);
}

bool csv_note_new_locations(const char *queries, int64_t known, problem *made, failure *why) {
    const int64_t added = problem_world(made).point_count - known;
    bool gains = false;
    for (int64_t i = 0; added > 0 && !gains && i < problem_query_count(made); i++) {
        const query ends = problem_query(made, i);
        gains = added > (ends.start >= known) + (ends.goal >= known && ends.goal != ends.start);
    }
    /* Without obstacles, every path is one straight step. */
    return !gains || made->obstacles.size + made->vertices.size == 0 ||
           notes_add(&made->notes, why,
                     "%s adds %" PRId64 " location%s for its queries' ends; other queries may pass "
                     "there too, so a cost can depend on which queries the file has",
                     queries, added, plural(added));
}
