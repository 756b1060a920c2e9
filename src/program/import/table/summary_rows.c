#include "program/import/table/summary_rows.h"

#include <string.h>

/* A place may be called Total, and a category "average", so a word alone proves little. */
typedef enum label_kind { LABEL_SUM, LABEL_MEAN, LABEL_OTHER, LABEL_FAINT, LABEL_NONE } label_kind;

#define SUM_WORDS                                                                                     \
    "total totals subtotal sum sums summe gesamt gesamtergebnis somme suma totale totaal Итого " \
    "合计 合計"
#define MEAN_WORDS                                                                                 \
    "mean means average avg mittelwert durchschnitt moyenne promedio gemiddelde Среднее 平均"
#define OTHER_WORDS "median minimum maximum std stdev stddev variance count"
#define FAINT_WORDS "min max all overall"

static const char *const label_words[] = {SUM_WORDS, MEAN_WORDS, OTHER_WORDS, FAINT_WORDS};

enum {
    LONGEST_LABEL = 40,
    FEWEST_ABOVE = 2,
    FEWEST_ABOVE_UNLABELLED =
        4 /* the last corner of the unit square is the sum of the other three */
};

/* What rounding may change: a share of a sum, and for a mean a share of the column's range. */
#define SUM_TOLERANCE 1e-3
#define MEAN_TOLERANCE 1e-2
#define UNLABELLED_MEAN_TOLERANCE 1e-3

typedef struct labelled_row {
    int64_t row;
    label_kind kind;
    uint32_t blanks;
    bool is_bare; /* the word is all of the field */
    bool is_name; /* the field is in a column that names the row */
} labelled_row;

typedef struct statistics {
    int64_t count;
    double sum[MOST_VALUES], low[MOST_VALUES], high[MOST_VALUES];
} statistics;

static label_kind kind_of_label(const char *text, bool *is_bare) {
    if (strlen(text) > LONGEST_LABEL || text[strspn(text, "0123456789+-.,eE")] == '\0') {
        return LABEL_NONE;
    }
    const column_name words = column_words(text);
    const char *last = last_word(words.text);
    label_kind kind = LABEL_SUM;
    *is_bare = last == words.text;
    while (kind < LABEL_NONE && !word_is_among(words.text, label_words[kind]) &&
           (*is_bare || !word_is_among(last, label_words[kind]))) {
        kind++;
    }
    return kind;
}

bool summary_rows_see(summary_rows *self, const csv_layout *layout, const csv_record *record) {
    labelled_row next = {self->rows++, LABEL_NONE, csv_field(record, 0)[0] == '\0'};
    int32_t column = -1;
    while (next.kind == LABEL_NONE && ++column < record->filled) {
        next.kind = kind_of_label(csv_field(record, column), &next.is_bare);
    }
    next.is_name = column == 0;
    for (int32_t i = 0; i < layout->kept_count; i++) {
        const kept_column *kept = &layout->kept[i];
        if (kept->role != ROLE_UNKNOWN) {
            next.blanks |= (uint32_t)(csv_field(record, kept->column)[0] == '\0') << (i + 1);
            next.is_name |= kept->column == column;
        }
    }
    self->ordinary_blanks |= self->last_blanks;
    self->last_blanks = next.kind == LABEL_NONE ? next.blanks : 0;
    return next.kind == LABEL_NONE || buffer_append(&self->labelled, &next, sizeof next);
}

static void add_rows(statistics *seen, const double *values, int32_t width, int64_t from,
                     int64_t to) {
    for (int64_t row = from; row < to; row++, seen->count++) {
        for (int32_t i = 0; i < width; i++) {
            const double value = values[row * width + i];
            seen->sum[i] += value;
            seen->low[i] = seen->count == 0 ? value : fmin(seen->low[i], value);
            seen->high[i] = seen->count == 0 ? value : fmax(seen->high[i], value);
        }
    }
}

/* How far a value lies outside the range of its column. */
static double excess(const statistics *seen, int32_t column, double value) {
    return fmax(fmax(seen->low[column] - value, value - seen->high[column]), 0);
}

/* A labelled total may be out of date, but is still nearer to the sum than to the data. */
static bool is_sum(const statistics *seen, const double *row, int32_t width, bool is_labelled) {
    bool fits = seen->count >= FEWEST_ABOVE;
    bool stands_out = is_labelled;
    for (int32_t i = 0; i < width; i++) {
        const double error = fabs(row[i] - seen->sum[i]);
        fits &= error <= SUM_TOLERANCE * fabs(seen->sum[i]) ||
                (is_labelled && error < excess(seen, i, row[i]));
        stands_out |= excess(seen, i, row[i]) > 0;
    }
    return fits && stands_out;
}

/* The centre of a regular figure is a mean too, and an ordinary location. */
static bool is_mean(const statistics *seen, const double *row, int32_t width, bool is_labelled) {
    bool fits = seen->count >= FEWEST_ABOVE;
    bool stands_out = is_labelled;
    for (int32_t i = 0; fits && i < width; i++) {
        const double range = seen->high[i] - seen->low[i];
        const double slack = range * (is_labelled ? MEAN_TOLERANCE : UNLABELLED_MEAN_TOLERANCE);
        const double mean = range == 0 ? seen->low[i] : seen->sum[i] / (double)seen->count;
        fits = fabs(row[i] - mean) <= slack;
        stands_out |= fabs(seen->low[i] + range / 2 - mean) > slack;
    }
    return fits && stands_out;
}

static const char *contents_of(label_kind kind) {
    return kind == LABEL_SUM ? "totals" : kind == LABEL_MEAN ? "means" : "statistics";
}

/* The rows of one kind of label. */
typedef struct label_tally {
    int64_t count, fitting;
} label_tally;

/* Compares each labelled row with all the other rows, and with those since the label before it. */
static void tally_labels(const summary_rows *self, const double *values, int32_t width,
                         label_tally tallies[LABEL_NONE], bool *last_is_sum) {
    const labelled_row *labels = self->labelled.data;
    const size_t count = self->labelled.size / sizeof *labels;
    statistics all = {0};
    for (size_t i = 0; i <= count; i++) {
        add_rows(&all, values, width, i > 0 ? labels[i - 1].row + 1 : 0,
                 i < count ? labels[i].row : self->rows);
    }
    for (size_t i = 0; i < count; i++) {
        statistics run = {0};
        add_rows(&run, values, width, i > 0 ? labels[i - 1].row + 1 : 0, labels[i].row);
        const double *row = values + labels[i].row * width;
        const label_kind kind = labels[i].kind;
        const bool sums =
            kind == LABEL_SUM && (is_sum(&all, row, width, true) || is_sum(&run, row, width, true));
        const bool means = kind == LABEL_MEAN &&
                           (is_mean(&all, row, width, true) || is_mean(&run, row, width, true));
        tallies[kind].count++;
        tallies[kind].fitting += sums || means;
        *last_is_sum = sums && labels[i].row == self->rows - 1;
    }
}

static summary_verdict judge_labelled(const summary_rows *self, const double *values, int32_t width,
                                      bool are_indices) {
    const labelled_row *labels = self->labelled.data;
    const int64_t count = (int64_t)(self->labelled.size / sizeof *labels);
    label_tally tallies[LABEL_NONE] = {{0}};
    bool last_is_sum = false;
    summary_verdict verdict = {-1};
    tally_labels(self, values, width, tallies, &last_is_sum);
    for (int64_t i = 0; i < count && self->rows - count >= FEWEST_ABOVE; i++) {
        const labelled_row *label = &labels[i];
        const label_tally *tally = &tallies[label->kind];
        const bool is_outermost = label->row == i || self->rows - label->row == count - i;
        const bool is_suspect = is_outermost && label->is_bare && tally->count == 1 &&
                                label->kind != LABEL_FAINT && !are_indices;
        if ((label->blanks & ~(self->ordinary_blanks | self->last_blanks)) != 0 ||
            tally->fitting == tally->count || (last_is_sum && i == count - 1) ||
            (is_suspect && label->kind == LABEL_MEAN && label->is_name)) {
            return (summary_verdict){label->row, true, contents_of(label->kind)};
        }
        if (is_suspect && verdict.row < 0) {
            verdict = (summary_verdict){label->row, false, contents_of(label->kind)};
        }
    }
    return verdict;
}

/* Without a known word, the last row is judged by its values, and by whether it alone has no name.
 */
static summary_verdict judge_last(const summary_rows *self, const double *values, int32_t width) {
    const int64_t last = self->rows - 1;
    const bool is_nameless = (self->last_blanks & ~self->ordinary_blanks) != 0;
    if (last < (is_nameless ? FEWEST_ABOVE : FEWEST_ABOVE_UNLABELLED)) {
        return (summary_verdict){-1};
    }
    statistics above = {0};
    add_rows(&above, values, width, 0, last);
    const bool sums = is_sum(&above, values + last * width, width, false);
    return (summary_verdict){sums || is_mean(&above, values + last * width, width, false) ? last
                                                                                          : -1,
                             is_nameless, contents_of(sums ? LABEL_SUM : LABEL_MEAN)};
}

summary_verdict summary_rows_judge(const summary_rows *self, const double *values, int32_t width,
                                   bool are_indices) {
    const summary_verdict verdict = self->labelled.size > 0
                                        ? judge_labelled(self, values, width, are_indices)
                                        : (summary_verdict){-1};
    /* Small whole numbers are sums and means of each other by chance. */
    return verdict.row >= 0 || are_indices ? verdict : judge_last(self, values, width);
}

void summary_rows_free(summary_rows *self) {
    buffer_free(&self->labelled);
}
