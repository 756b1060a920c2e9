/* Arranges queries that were not imported as a matrix by their starts and goals. */
#ifndef LACAS_REPORT_PIVOT_H
#define LACAS_REPORT_PIVOT_H

#include "program/store/results/matrix_labels.h"
#include "program/store/results/result_reader.h"

/* Zero-initialise it. The locations rise, and are labelled with their ids or else their indices. */
typedef struct pivot {
    matrix_labels labels;
    double *costs; /* source by source; NaN without a path */
    int64_t unasked;
} pivot;

/* The reader must load the ends and their ids. */
bool pivot_read(pivot *table, result_reader *reader, const char *path, failure *why);

void pivot_free(pivot *table);

#endif
