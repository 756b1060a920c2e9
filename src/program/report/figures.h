/* Numbers and columns that the summary and the report share. */
#ifndef LACAS_REPORT_FIGURES_H
#define LACAS_REPORT_FIGURES_H

#include "program/report/comparison.h"

#include <stdio.h>

typedef struct figure {
    char text[96];
} figure;

const char *metric_name(const comparison *group, metric kind);

/* Such values have no suffix, and a linear axis. */
static inline bool is_length(metric kind) {
    return kind == METRIC_COST || kind == METRIC_RATIO;
}

/* A few significant digits, with a unit or a suffix: 42 ms, 1.397, 12.5k. */
figure figure_of(metric kind, double value);

/* "median [low, high]", or "-" without values. */
figure figure_of_spread(metric kind, spread values);

/* The statuses that get a column: in the order shown, and only those that occur. */
int32_t shown_statuses(const comparison *group, lacas_status shown[STATUS_COUNT]);

/* Likewise the metrics. */
int32_t shown_metrics(const comparison *group, metric shown[METRIC_COUNT]);

#endif
