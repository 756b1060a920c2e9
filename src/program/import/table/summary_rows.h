/* Finds the rows of totals or means that spreadsheets and pandas put among the data. */
#ifndef LACAS_IMPORT_TABLE_SUMMARY_ROWS_H
#define LACAS_IMPORT_TABLE_SUMMARY_ROWS_H

#include "program/import/table/csv_request.h"

/* Zero-initialise it. */
typedef struct summary_rows {
    buffer labelled;
    int64_t rows;
    /* A bit for each of the columns that name a row, set where it is empty. */
    uint32_t last_blanks, ordinary_blanks;
} summary_rows;

typedef struct summary_verdict {
    int64_t row; /* -1 if none looks like a summary */
    bool is_certain;
    const char *contents; /* such as "totals" */
} summary_verdict;

/* Call it for each row. False when out of memory. */
bool summary_rows_see(summary_rows *self, const csv_layout *layout, const csv_record *record);

/* `values` has `width` numbers for each row. */
summary_verdict summary_rows_judge(const summary_rows *self, const double *values, int32_t width,
                                   bool are_indices);

void summary_rows_free(summary_rows *self);

#endif
