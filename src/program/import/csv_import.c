#include "program/import/csv_import.h"

#include "program/import/csv_axes.h"
#include "program/import/csv_notes.h"
#include "program/support/notes.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static bool check_coordinates(const csv_table *table, failure *why) {
    const double *values = table->values.data;
    const int32_t width = table->layout.width;
    const column_list *columns = &table->layout.columns;
    for (int64_t i = 0; i < table->rows * width; i++) {
        const double size = fabs(values[i]);
        if (size != 0 && (size < LACAS_MIN_COORDINATE || size > LACAS_MAX_COORDINATE)) {
            return FAIL_AT(why, table->path, csv_table_line(table, i / width),
                           "column %d: %g is outside the range of exact geometry, %g to %g",
                           columns->at[i % width * columns->count / width] + 1, values[i],
                           LACAS_MIN_COORDINATE, LACAS_MAX_COORDINATE);
        }
    }
    return true;
}

bool csv_read_table(csv_table *table, const csv_request *request, problem *made, failure *why) {
    return csv_table_read(table, request, why) && csv_note_table(table, request, made, why) &&
           csv_note_axes(table, request, made, why) &&
           (text_list_count(&table->ends) > 0 || check_coordinates(table, why));
}

/* The first table with coordinates settles an open space. */
static void adopt_space(csv_tables *tables, const csv_table *table, bool may_give_way) {
    if (tables->space.basis == SPACE_OPEN) {
        tables->space =
            (csv_space){table->layout.dimensions, may_give_way ? SPACE_LIKELY : SPACE_FIXED};
    }
}

static bool read_points(const csv_files *files, csv_tables *tables, problem *made, failure *why) {
    const csv_request request = {files->points, &point_schema, files->dialect, tables->space};
    csv_table *table = &tables->points;
    const bool ok = csv_read_table(table, &request, made, why) &&
                    (table->rows > 0 || FAIL(why, "%s has no points", table->path)) &&
                    point_ids_index(table, why);
    adopt_space(tables, table,
                table->layout.dimensions == SPACE && files->points.columns == NULL &&
                    strpbrk(table->layout.height_title, "zZ") != NULL);
    return ok;
}

/* A header alone says that there are no obstacles. An empty file may be a failed export. */
static bool read_obstacles(const csv_request *request, const char *flag, csv_table *table,
                           problem *made, failure *why) {
    return csv_read_table(table, request, made, why) &&
           (table->layout.fields > 0 ||
            FAIL(why, "%s is empty; leave out --%s if there are no obstacles", table->path, flag));
}

static bool read_segments(const csv_files *files, csv_tables *tables, problem *made, failure *why) {
    const csv_request request = {files->segments, &segment_schema, files->dialect, {PLANE}};
    return read_obstacles(&request, "segments", &tables->segments, made, why);
}

static bool read_boxes(const csv_files *files, csv_tables *tables, problem *made, failure *why) {
    const csv_request request = {files->boxes, &box_schema, files->dialect, tables->space};
    const bool ok = read_obstacles(&request, "boxes", &tables->boxes, made, why);
    adopt_space(tables, &tables->boxes, false);
    return ok;
}

static bool read_queries(const csv_files *files, csv_tables *tables, problem *made, failure *why) {
    const csv_table *points = &tables->points;
    const csv_request request = {
        files->queries, &query_schema, files->dialect,
        tables->space,  points->kept,  csv_files_use_ids(files) ? points->layout.kept_count : 0};
    csv_table *queries = &tables->queries;
    return csv_read_table(queries, &request, made, why) &&
           (queries->rows > 0 || FAIL(why, "%s has no queries", queries->path)) &&
           (text_list_count(&queries->ends) == 0 || points->rows > 0 ||
            FAIL(why,
                 "%s has indices or ids, which need --points; without it, a query is four "
                 "coordinates",
                 queries->path));
}

/* In a list without a header, a mistyped first id would pass for a title. */
static bool note_title(const csv_table *list, problem *made, failure *why) {
    return text_list_count(&list->ends) == 0 || list->layout.has_names ||
           list->layout.data_line == 0 ||
           notes_add(&made->notes, why,
                     "%s:%" PRId64 ": this line names no point, and is taken as a header",
                     list->path, list->layout.data_line);
}

static bool read_side(const csv_files *files, csv_tables *tables, matrix_side side, problem *made,
                      failure *why) {
    const csv_table *points = &tables->points;
    csv_request request = {
        files->sides[side], side == SOURCES ? &source_schema : &target_schema,
        files->dialect,     tables->space,
        points->kept,       csv_files_use_ids(files) ? points->layout.kept_count : 0};
    request.input.text_column = files->queries.text_column != NULL || points->rows > 0
                                    ? files->queries.text_column
                                    : files->points.text_column;
    csv_table *table = &tables->sides[side];
    return csv_read_table(table, &request, made, why) &&
           (table->rows > 0 || FAIL(why, "%s has no points", table->path)) &&
           (text_list_count(&table->ends) == 0 || points->rows > 0 ||
            FAIL(why, "%s has indices or ids, which need --points; --%s names its coordinates",
                 table->path, request.schema->flag)) &&
           note_title(table, made, why) && point_ids_index(table, why);
}

int32_t csv_read_place(const char *text, double at[LACAS_MAX_DIMENSIONS]) {
    for (int32_t count = 0; count < LACAS_MAX_DIMENSIONS;) {
        char *end = NULL;
        at[count] = strtod(text, &end);
        if (end == text || !isfinite(at[count++])) {
            return 0;
        }
        if (end[strspn(end, " ")] == '\0') {
            return count >= PLANE ? count : 0;
        }
        text = end + strspn(end, ", ");
        if (text == end) {
            return 0;
        }
    }
    return 0;
}

bool csv_files_have_places(const csv_files *files) {
    double at[LACAS_MAX_DIMENSIONS];
    return files->start != NULL &&
           (files->points.path == NULL ||
            (!csv_files_use_ids(files) && csv_read_place(files->start, at) > 0));
}

/* Such flags are a table of one query. */
static bool read_single_query(const csv_files *files, csv_tables *tables, failure *why) {
    double ends[2 * LACAS_MAX_DIMENSIONS];
    const int32_t count = csv_read_place(files->start, ends);
    const csv_space space = tables->space;
    if (csv_read_place(files->goal, ends + count) != count ||
        (count != space.dimensions && (count != PLANE || space.basis != SPACE_LIKELY))) {
        return FAIL(why, "--start and --goal must have %d coordinates each, as the world has",
                    space.dimensions);
    }
    csv_table *table = &tables->queries;
    const int64_t line = 1;
    *table = (csv_table){"the query", {.dimensions = count, .width = 2 * count}, .rows = 1};
    for (column_list *columns = &table->layout.columns; columns->count < 2 * count;
         columns->count++) {
        columns->at[columns->count] = columns->count;
    }
    return ((buffer_append(&table->values, ends, 2 * (size_t)count * sizeof *ends) &&
             buffer_append(&table->lines, &line, sizeof line)) ||
            FAIL_MEMORY(why)) &&
           check_coordinates(table, why);
}

static bool has_coordinates(const csv_table *table, int32_t dimensions) {
    return table->rows > 0 && text_list_count(&table->ends) == 0 &&
           table->layout.dimensions == dimensions;
}

/* Ends in the plane show that the points' z is only a height. */
static bool settle_space(csv_tables *tables, problem *made, failure *why) {
    csv_table *const all[] = {&tables->points, &tables->queries, &tables->sides[SOURCES],
                              &tables->sides[TARGETS]};
    bool is_overruled = false;
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        is_overruled |= tables->space.basis == SPACE_LIKELY && has_coordinates(all[i], PLANE);
    }
    bool ok = true;
    for (size_t i = 0; ok && is_overruled && i < COUNT_OF(all); i++) {
        if (has_coordinates(all[i], SPACE)) {
            csv_table_flatten(all[i]);
            ok = csv_note_heights(all[i], &point_schema, ", since some ends have no third", made,
                                  why);
        }
    }
    made->world.dimensions = is_overruled ? PLANE : tables->space.dimensions;
    if (made->world.dimensions > PLANE || tables->boxes.path != NULL) {
        made->world.oracle = LACAS_ORACLE_BOXES;
    }
    return ok;
}

bool csv_read_tables(const csv_files *files, csv_space space, csv_tables *tables, problem *made,
                     failure *why) {
    tables->space = space;
    return (files->boxes.path == NULL || read_boxes(files, tables, made, why)) &&
           (files->points.path == NULL || read_points(files, tables, made, why)) &&
           (files->segments.path == NULL || read_segments(files, tables, made, why)) &&
           (files->queries.path == NULL || read_queries(files, tables, made, why)) &&
           (!csv_files_have_places(files) || read_single_query(files, tables, why)) &&
           (files->sides[SOURCES].path == NULL || (read_side(files, tables, SOURCES, made, why) &&
                                                   read_side(files, tables, TARGETS, made, why))) &&
           settle_space(tables, made, why);
}

static void move_values(csv_table *table, buffer *target) {
    buffer_free(target);
    *target = table->values;
    table->values = (buffer){0};
}

void csv_add_obstacles(csv_tables *tables, problem *made) {
    move_values(made->world.oracle == LACAS_ORACLE_BOXES ? &tables->boxes : &tables->segments,
                &made->obstacles);
}

void csv_add_points(csv_tables *tables, problem *made) {
    move_values(&tables->points, &made->points);
}

bool csv_add_indexed_ends(const csv_files *files, index_base base, const csv_table *points,
                          const query_ends *ends, problem *made, failure *why) {
    return csv_files_use_ids(files)
               ? point_ids_add_queries_by_id(points, ends, made, why)
               : point_ids_add_queries_by_position(points, ends, base, made, why) &&
                     point_ids_keep_best(points, made, why);
}

static bool add_single_query(const csv_files *files, index_base base, const csv_table *points,
                             problem *made, failure *why) {
    text_list texts = {0};
    const double numbers[] = {number_likely(files->start), number_likely(files->goal)};
    const bool ok =
        ((text_list_add(&texts, "", files->start) && text_list_add(&texts, "", files->goal)) ||
         FAIL_MEMORY(why)) &&
        csv_add_indexed_ends(files, base, points, &(query_ends){&texts, numbers, NULL}, made, why);
    text_list_free(&texts);
    return ok;
}

static bool add_coordinate_queries(const csv_files *files, const csv_table *points,
                                   const csv_table *queries, problem *made, failure *why) {
    return (!files->by_id || notes_add(&made->notes, why,
                                       "%s is read as coordinates, so --by-id does nothing; "
                                       "--query-columns chooses other columns",
                                       queries->path)) &&
           problem_add_queries_at(made, queries->values.data, queries->rows, why) &&
           (points->rows == 0 || csv_note_new_locations(queries->path, points->rows, made, why)) &&
           point_ids_keep_best(points, made, why);
}

/* Only a label that the user asked for, by its name or by a flag, is worth a refusal. */
static bool add_names(const csv_table *queries, problem *made, failure *why) {
    if (queries->layout.kept_count == 0) {
        return true;
    }
    const kept_column *label = &queries->layout.kept[0];
    const text_list *names = &queries->kept[0];
    const int64_t foreign = text_list_first_not_utf8(names);
    const bool is_extra = label->column != queries->layout.name_column;
    if (foreign != NO_TEXT) {
        failure fault;
        complain_at(&fault, queries->path, csv_table_line(queries, foreign),
                    "column %d: the name " NOT_UTF8, label->column + 1);
        return is_extra && label->role != ROLE_CHOSEN
                   ? notes_add(&made->notes, why, "%s, to keep the names", fault.message)
                   : FAIL(why, "%s", fault.message);
    }
    made->names_are_extra = is_extra;
    return buffer_append(&made->names, names->texts.data, names->texts.size) || FAIL_MEMORY(why);
}

bool csv_add_queries(const csv_files *files, index_base base, const csv_tables *tables,
                     problem *made, failure *why) {
    const csv_table *points = &tables->points;
    const csv_table *queries = &tables->queries;
    if (queries->rows == 0) {
        return add_single_query(files, base, points, made, why);
    }
    const query_ends ends = {&queries->ends, queries->values.data, queries};
    return (text_list_count(&queries->ends) > 0
                ? csv_add_indexed_ends(files, base, points, &ends, made, why)
                : add_coordinate_queries(files, points, queries, made, why)) &&
           add_names(queries, made, why);
}

void csv_tables_free(csv_tables *tables) {
    csv_table_free(&tables->points);
    csv_table_free(&tables->segments);
    csv_table_free(&tables->boxes);
    csv_table_free(&tables->queries);
    csv_table_free(&tables->sides[SOURCES]);
    csv_table_free(&tables->sides[TARGETS]);
}
