#include "program/report/pivot.h"

#include "solver/base/numbers.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A million unrelated queries would make a million million cells. */
enum { FEW_CELLS = 1 << 24, CELLS_FOR_EACH_ROW = 4 };

#define ADVICE "import the queries with --sources and --targets, or export without --matrix"

/* The starts, or the goals. */
typedef struct axis {
    buffer places;   /* by location, an int32_t: 0 if it is none, or else its place plus one */
    label_list seen; /* in the order of first use, which is the place until they are sorted */
} axis;

static int64_t end_of(const result_row *row, matrix_side side) {
    return side == SOURCES ? row->labels.start : row->labels.goal;
}

static bool has_ends(const result_row *row) {
    return min_int64(row->labels.start, row->labels.goal) >= 0 &&
           max_int64(row->labels.start, row->labels.goal) < LACAS_MAX_POINTS;
}

static bool see_end(axis *ends, const result_row *row, matrix_side side) {
    const int64_t location = end_of(row, side);
    const int64_t lacking =
        max_int64(location + 1 - (int64_t)(ends->places.size / sizeof(int32_t)), 0);
    int32_t *added = buffer_extend(&ends->places, lacking, sizeof *added);
    if (added == NULL) {
        return false;
    }
    memset(added, 0, (size_t)lacking * sizeof *added);
    int32_t *place = (int32_t *)ends->places.data + location;
    if (*place > 0) {
        return true;
    }
    const char *id = row->labels.end_ids.size > 0 ? row->labels.end_ids.text : NULL;
    id = id != NULL && side == TARGETS ? id + strlen(id) + 1 : id;
    char index[24];
    (void)snprintf(index, sizeof index, "%" PRId64, location);
    *place = (int32_t)label_list_count(&ends->seen) + 1;
    return label_list_add(&ends->seen, id != NULL && id[0] != '\0' ? id : index);
}

static bool sort_axis(axis *ends, label_list *sorted) {
    int32_t *places = ends->places.data;
    bool ok = true;
    for (size_t i = 0; ok && i < ends->places.size / sizeof *places; i++) {
        if (places[i] > 0) {
            ok = label_list_add(sorted, label_list_at(&ends->seen, places[i] - 1));
            places[i] = (int32_t)label_list_count(sorted);
        }
    }
    return ok;
}

static bool find_axes(pivot *table, axis *axes, result_reader *reader, failure *why) {
    bool ok = true;
    for (int64_t i = 0; ok && i < result_reader_info(reader)->row_count; i++) {
        const result_row *row = result_reader_row(reader, i, why);
        ok = row != NULL &&
             (!has_ends(row) ||
              (see_end(&axes[SOURCES], row, SOURCES) && see_end(&axes[TARGETS], row, TARGETS)) ||
              FAIL_MEMORY(why));
    }
    return ok && ((sort_axis(&axes[SOURCES], &table->labels.sides[SOURCES]) &&
                   sort_axis(&axes[TARGETS], &table->labels.sides[TARGETS])) ||
                  FAIL_MEMORY(why));
}

/* Until the end, a negative cost marks a pair that no query has asked for. */
static bool make_cells(pivot *table, int64_t row_count, const char *path, failure *why) {
    table->unasked = matrix_size(&table->labels);
    if (table->unasked == 0) {
        return FAIL(why, "%s has no query with a known start and goal", path);
    }
    if (table->unasked > max_int64(FEW_CELLS, CELLS_FOR_EACH_ROW * row_count)) {
        return FAIL(why,
                    "%s is no matrix: its %" PRId64 " queries have %" PRId64 " starts and %" PRId64
                    " goals; " ADVICE,
                    path, row_count, label_list_count(&table->labels.sides[SOURCES]),
                    label_list_count(&table->labels.sides[TARGETS]));
    }
    table->costs = malloc((size_t)table->unasked * sizeof *table->costs);
    for (int64_t i = 0; table->costs != NULL && i < table->unasked; i++) {
        table->costs[i] = -1;
    }
    return table->costs != NULL || FAIL_MEMORY(why);
}

/* -1 if the first reading did not see it. */
static int64_t place_of(const axis *ends, int64_t location) {
    return location < (int64_t)(ends->places.size / sizeof(int32_t)) && ends->places.data != NULL
               ? ((const int32_t *)ends->places.data)[location] - 1
               : -1;
}

static bool fill_cell(pivot *table, const axis *axes, const result_row *row, const char *path,
                      failure *why) {
    const int64_t source = place_of(&axes[SOURCES], row->labels.start);
    const int64_t target = place_of(&axes[TARGETS], row->labels.goal);
    if (source < 0 || target < 0) {
        return FAIL(why, "%s changed while it was read", path);
    }
    double *cell = &table->costs[source * label_list_count(&table->labels.sides[TARGETS]) + target];
    const double cost = row->result.cost;
    const bool is_new = *cell < 0;
    if (!is_new && *cell != cost && !(isnan(*cell) && isnan(cost))) {
        return FAIL(why,
                    "%s is no matrix: instance %" PRId64 " has the start and goal of an earlier "
                    "one but another cost, as when their worlds differ; " ADVICE,
                    path, row->instance);
    }
    table->unasked -= is_new;
    *cell = cost;
    return true;
}

bool pivot_read(pivot *table, result_reader *reader, const char *path, failure *why) {
    const int64_t row_count = result_reader_info(reader)->row_count;
    axis axes[MATRIX_SIDES] = {0};
    bool ok = find_axes(table, axes, reader, why) && make_cells(table, row_count, path, why);
    for (int64_t i = 0; ok && i < row_count; i++) {
        const result_row *row = result_reader_row(reader, i, why);
        ok = row != NULL && (!has_ends(row) || fill_cell(table, axes, row, path, why));
    }
    for (int64_t i = 0; ok && i < matrix_size(&table->labels); i++) {
        table->costs[i] = table->costs[i] < 0 ? NAN : table->costs[i];
    }
    for (int32_t side = 0; side < MATRIX_SIDES; side++) {
        buffer_free(&axes[side].places);
        label_list_free(&axes[side].seen);
    }
    return ok;
}

void pivot_free(pivot *table) {
    matrix_labels_free(&table->labels);
    free(table->costs);
    table->costs = NULL;
}
