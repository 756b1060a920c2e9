#include "program/import/csv_import.h"

#include "program/support/notes.h"
#include "program/support/text.h"

#include <errno.h>
#include <iconv.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct known_id {
    double id;
    int64_t location;
} known_id;

/* Turns the numbers in queries into locations. */
typedef struct resolver {
    const csv_table *points;
    double base;
    buffer ids; /* sorted known_id; empty if numbers are positions */
} resolver;

static int64_t line_of(const csv_table *table, int64_t row) {
    return ((const int64_t *)table->lines.data)[row];
}

static bool check_coordinates(const csv_table *table, failure *why) {
    const double *values = table->values.data;
    const int32_t width = table->layout.columns.count;
    for (int64_t i = 0; i < table->rows * width; i++) {
        const double size = fabs(values[i]);
        if (size != 0 && (size < LACAS_MIN_COORDINATE || size > LACAS_MAX_COORDINATE)) {
            return FAIL_AT(why, table->path, line_of(table, i / width),
                           "column %d: %g is outside the range of exact geometry, %g to %g",
                           table->layout.columns.at[i % width] + 1, values[i], LACAS_MIN_COORDINATE,
                           LACAS_MAX_COORDINATE);
        }
    }
    return true;
}

static bool read_table(csv_table *table, const char *path, const csv_schema *schema,
                       const char *columns, const csv_dialect *dialect, problem *made,
                       failure *why) {
    return csv_table_read(table, path, schema, columns, dialect, why) &&
           (table->layout.doubtful_line == 0 ||
            notes_add(&made->notes, why,
                      "%s:%" PRId64
                      ": this line is not taken as a header, and the columns are read as '%s'; "
                      "--header and --%s change that",
                      table->path, table->layout.doubtful_line,
                      table->layout.columns.count == 4 ? "x1 y1 x2 y2" : schema->spellings[0],
                      schema->flag));
}

/* Four columns without names are coordinates, but may be an index, two indices and one more. */
static bool note_counting_column(const csv_table *queries, problem *made, failure *why) {
    const double *values = queries->values.data;
    bool counts =
        queries->rows > 1 && queries->layout.data_line == 0 && queries->layout.fields == 4;
    for (int64_t row = 0; counts && row < queries->rows; row++) {
        counts = values[4 * row] == values[0] + (double)row && (values[0] == 0 || values[0] == 1);
    }
    return !counts || notes_add(&made->notes, why,
                                "%s is read as coordinates; if its first column is an index, use "
                                "--query-columns 2,3",
                                queries->path);
}

static int by_id(const void *first, const void *second) {
    const double a = ((const known_id *)first)->id;
    const double b = ((const known_id *)second)->id;
    return (a > b) - (a < b);
}

static bool index_ids(resolver *self, failure *why) {
    const csv_table *points = self->points;
    if (points->layout.id_column == NO_COLUMN) {
        return FAIL(why, "%s has no column named 'id' or 'index' for --by-id", points->path);
    }
    known_id *ids = buffer_extend(&self->ids, points->rows, sizeof *ids);
    if (ids == NULL) {
        return FAIL_MEMORY(why);
    }
    for (int64_t i = 0; i < points->rows; i++) {
        ids[i] = (known_id){((const double *)points->ids.data)[i], i};
        if (isnan(ids[i].id)) {
            return FAIL_AT(why, points->path, line_of(points, i),
                           "column %d: the id is not a number", points->layout.id_column + 1);
        }
    }
    qsort(ids, (size_t)points->rows, sizeof *ids, by_id);
    for (int64_t i = 1; i < points->rows; i++) {
        if (ids[i].id == ids[i - 1].id) {
            return FAIL_AT(why, points->path, line_of(points, ids[i].location),
                           "the id %.17g is also on line %" PRId64, ids[i].id,
                           line_of(points, ids[i - 1].location));
        }
    }
    return true;
}

/* Numbers in queries may mean positions or the points' own ids. A 0 shows that ids from 1 are not
 * meant. */
static bool check_meaning(const csv_table *points, const double *numbers, int64_t count,
                          failure *why) {
    bool has_zero = false;
    bool has_numeric_id = false;
    for (int64_t i = 0; i < count; i++) {
        has_zero |= numbers[i] == 0;
    }
    for (size_t i = 0; i < points->ids.size / sizeof(double); i++) {
        has_numeric_id |= !isnan(((const double *)points->ids.data)[i]);
    }
    return !has_numeric_id || csv_table_ids_count_from(points, 0) ||
           (has_zero && csv_table_ids_count_from(points, 1)) ||
           FAIL(why,
                "%s has ids in column %d that do not count from 0; use --by-id if the queries "
                "refer to them, or "
                "--index-base 0 or 1 if they count rows",
                points->path, points->layout.id_column + 1);
}

static bool resolve(const resolver *self, double number, int64_t *location, failure *why) {
    const csv_table *points = self->points;
    if (self->ids.size > 0) {
        const known_id *found = bsearch(&(known_id){number, 0}, self->ids.data,
                                        (size_t)points->rows, sizeof *found, by_id);
        *location = found != NULL ? found->location : -1;
        return found != NULL || FAIL(why, "no point in %s has the id %.17g", points->path, number);
    }
    const double position = number - self->base;
    if (position < 0 || position >= (double)points->rows || position != floor(position)) {
        return FAIL(why, "%.17g is not an index from %g to %.17g%s", number, self->base,
                    self->base + (double)points->rows - 1,
                    self->base == 0 && position == (double)points->rows
                        ? "; if indices count from 1, use --index-base 1"
                        : "");
    }
    *location = (int64_t)position;
    return true;
}

/* `queries` is NULL for the flags --start and --goal. */
static bool add_indexed_queries(const csv_files *files, index_base base, const csv_table *points,
                                const csv_table *queries, problem *made, failure *why) {
    const double given[] = {(double)files->start, (double)files->goal};
    const double *numbers = queries != NULL ? queries->values.data : given;
    const int64_t count = queries != NULL ? 2 * queries->rows : 2;
    resolver lookup = {points, .base = base == INDEX_BASE_ONE};
    int64_t *locations = buffer_extend(&made->queries, count, sizeof *locations);
    bool ok =
        (locations != NULL || FAIL_MEMORY(why)) &&
        (files->by_id ? index_ids(&lookup, why)
                      : base != INDEX_BASE_AUTO || check_meaning(points, numbers, count, why));
    ok =
        ok && (points->gap_line == 0 || files->by_id ||
               notes_add(&made->notes, why,
                         "%s:%" PRId64
                         ": the empty row before this line is skipped, and indices do not count it",
                         points->path, points->gap_line));
    for (int64_t i = 0; ok && i < count; i++) {
        ok =
            resolve(&lookup, numbers[i], &locations[i], why) ||
            (queries == NULL ? FAIL(why, "--%s: %s", i == 0 ? "start" : "goal", why->message)
                             : FAIL_AT(why, queries->path, line_of(queries, i / 2), "column %d: %s",
                                       queries->layout.columns.at[i % 2] + 1, why->message));
    }
    buffer_free(&lookup.ids);
    return ok;
}

static bool is_utf8(const char *text) {
    while (*text != '\0' && text_character_size(text) > 0) {
        text += text_character_size(text);
    }
    return *text == '\0';
}

static bool convert_names(const csv_table *queries, const char *encoding, buffer *names,
                          failure *why) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return FAIL(why, "--encoding: '%s' is not a known encoding", encoding);
    }
    char *from = queries->names.data;
    size_t left = queries->names.size;
    size_t room = 4 * left;
    char *to = buffer_extend(names, 4, left);
    const bool ok = to == NULL
                        ? FAIL_MEMORY(why)
                        : iconv(converter, &from, &left, &to, &room) != (size_t)-1 ||
                              FAIL(why, "%s: a name is not valid %s", queries->path, encoding);
    names->size -= ok ? room : 0;
    (void)iconv_close(converter);
    return ok;
}

static bool add_names(const csv_table *queries, const char *encoding, problem *made, failure *why) {
    const char *name = queries->names.data;
    for (int64_t row = 0; name != NULL && row < queries->rows; row++, name += strlen(name) + 1) {
        if (!is_utf8(name)) {
            return encoding != NULL ? convert_names(queries, encoding, &made->names, why)
                                    : FAIL_AT(why, queries->path, line_of(queries, row),
                                              "column %d: the name is not UTF-8; give its "
                                              "encoding, such as --encoding windows-1252",
                                              queries->layout.name_column + 1);
        }
    }
    return buffer_append(&made->names, queries->names.data, queries->names.size) ||
           FAIL_MEMORY(why);
}

static bool add_queries(const csv_files *files, index_base base, const csv_table *points,
                        problem *made, failure *why) {
    if (files->queries == NULL) {
        return add_indexed_queries(files, base, points, NULL, made, why);
    }
    csv_table queries = {0};
    const bool ok =
        read_table(&queries, files->queries, &query_schema, files->query_columns, &files->dialect,
                   made, why) &&
        (queries.rows > 0 || FAIL(why, "%s has no queries", queries.path)) &&
        (queries.layout.columns.count == 2
             ? add_indexed_queries(files, base, points, &queries, made, why)
             : check_coordinates(&queries, why) && note_counting_column(&queries, made, why) &&
                   problem_add_queries_at(made, queries.values.data, queries.rows, why)) &&
        add_names(&queries, files->dialect.encoding, made, why);
    csv_table_free(&queries);
    return ok;
}

/* Moves the table's values into the problem. */
static bool read_coordinates(csv_table *table, const char *path, const csv_schema *schema,
                             const char *columns, const csv_dialect *dialect, problem *made,
                             failure *why) {
    const bool ok = read_table(table, path, schema, columns, dialect, made, why) &&
                    check_coordinates(table, why);
    *(schema == &point_schema ? &made->points : &made->obstacles) = table->values;
    table->values = (buffer){0};
    return ok;
}

/* A header alone says that there are no obstacles. An empty file may be a failed export. */
static bool read_segments(const csv_files *files, csv_table *table, problem *made, failure *why) {
    return read_coordinates(table, files->segments, &segment_schema, files->segment_columns,
                            &files->dialect, made, why) &&
           (table->layout.fields > 0 ||
            FAIL(why, "%s is empty; leave out --segments if there are no obstacles", table->path));
}

bool csv_import(const csv_files *files, index_base base, problem *made, failure *why) {
    csv_table points = {0};
    csv_table segments = {0};
    const bool ok = read_coordinates(&points, files->points, &point_schema, files->point_columns,
                                     &files->dialect, made, why) &&
                    (points.rows > 0 || FAIL(why, "%s has no points", points.path)) &&
                    (files->segments == NULL || read_segments(files, &segments, made, why)) &&
                    add_queries(files, base, &points, made, why);
    made->world.segments = made->obstacles.data;
    made->world.segment_count = segments.rows;
    csv_table_free(&points);
    csv_table_free(&segments);
    return ok;
}
