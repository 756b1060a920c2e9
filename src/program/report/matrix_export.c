#include "program/report/matrix_export.h"

#include "program/report/csv_writer.h"
#include "program/report/pivot.h"
#include "program/support/notes.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* Takes the cells one by one, so that no row of the matrix need be in memory. */
typedef struct matrix_writer {
    csv_writer csv;
    const matrix_labels *labels;
    int64_t source, target; /* of the next cell */
} matrix_writer;

static bool write_header(matrix_writer *self) {
    const label_list *targets = &self->labels->sides[TARGETS];
    char *at = csv_begin_row(&self->csv, 1, 0);
    at = at != NULL ? csv_word(at, "source") : NULL;
    for (int64_t i = 0; at != NULL && i < label_list_count(targets); i++) {
        csv_pause_row(&self->csv, at);
        at = csv_begin_row(&self->csv, 1, strlen(label_list_at(targets, i)));
        at = at != NULL ? csv_text(at, label_list_at(targets, i)) : NULL;
    }
    if (at != NULL) {
        csv_end_row(&self->csv, at);
    }
    return at != NULL;
}

static bool write_cell(matrix_writer *self, double cost) {
    const char *label =
        self->target == 0 ? label_list_at(&self->labels->sides[SOURCES], self->source) : NULL;
    char *at = csv_begin_row(&self->csv, 2, label != NULL ? strlen(label) : 0);
    if (at == NULL) {
        return false;
    }
    at = csv_real(label != NULL ? csv_text(at, label) : at, cost);
    if (++self->target < label_list_count(&self->labels->sides[TARGETS])) {
        csv_pause_row(&self->csv, at);
    } else {
        csv_end_row(&self->csv, at);
        self->source++;
        self->target = 0;
    }
    return true;
}

/* A shard has only some of the instances. */
static bool write_rows(matrix_writer *self, result_reader *reader, const char *path, failure *why) {
    const int64_t size = matrix_size(self->labels);
    int64_t next = 0;
    bool ok = write_header(self);
    for (int64_t i = 0;
         ok && i < result_reader_info(reader)->row_count && !ferror_unlocked(self->csv.stream);
         i++) {
        const result_row *row = result_reader_row(reader, i, why);
        if (row == NULL || row->instance < next || row->instance >= size) {
            return row != NULL && FAIL(why, "%s: row %" PRId64 " is out of order", path, i);
        }
        for (; ok && next <= row->instance; next++) {
            ok = write_cell(self, next == row->instance ? row->result.cost : NAN);
        }
    }
    for (; ok && next < size && !ferror_unlocked(self->csv.stream); next++) {
        ok = write_cell(self, NAN);
    }
    return ok || FAIL_MEMORY(why);
}

static bool write_pivot(matrix_writer *self, const double *costs, failure *why) {
    bool ok = write_header(self);
    for (int64_t i = 0; ok && i < matrix_size(self->labels); i++) {
        ok = write_cell(self, costs[i]);
    }
    return ok || FAIL_MEMORY(why);
}

static bool note_count(const char *path, int64_t count, const char *remark, buffer *notes,
                       failure *why) {
    return count == 0 || notes_add(notes, why, "%s: %" PRId64 " pair%s %s", path, count,
                                   count == 1 ? " is" : "s are", remark);
}

static bool note_statuses(const char *path, const int64_t *statuses, buffer *notes, failure *why) {
    return note_count(path, statuses[LACAS_FEASIBLE],
                      "feasible, with a cost that is not proved the least", notes, why) &&
           note_count(path, statuses[LACAS_NOT_FOUND], "not_found, and empty, but may have a path",
                      notes, why) &&
           note_count(path, statuses[LACAS_PENDING], "pending, and empty, but may have a path",
                      notes, why) &&
           note_count(path, statuses[LACAS_INVALID], "invalid, and empty", notes, why);
}

bool matrix_export(FILE *stream, result_reader *reader, const char *path, buffer *notes,
                   failure *why) {
    const result_file_info *info = result_reader_info(reader);
    pivot table = {0};
    matrix_writer self = {{.stream = stream}, &table.labels};
    bool ok = matrix_labels_load(&table.labels, &info->attributes) || FAIL_MEMORY(why);
    if (matrix_size(&table.labels) > 0) {
        ok = ok && write_rows(&self, reader, path, why) &&
             note_count(path, matrix_size(&table.labels) - info->row_count,
                        "in other shards, and empty; 'lacas merge' joins the shards", notes, why);
    } else {
        ok = ok && pivot_read(&table, reader, path, why) && write_pivot(&self, table.costs, why) &&
             note_count(path, table.unasked, "not among its queries, and empty", notes, why);
    }
    csv_finish(&self.csv);
    pivot_free(&table);
    return ok && note_statuses(path, info->statuses, notes, why);
}
