/* Percentiles. */
#ifndef LACAS_REPORT_SPREAD_H
#define LACAS_REPORT_SPREAD_H

#include <stdint.h>

/* The 5th, 25th, 50th, 75th and 95th percentiles. NaN if there are no values. */
typedef struct spread {
    double least, low, median, high, most;
} spread;

/* Of the values, and of `missing` more that are infinite. Reorders the values. */
spread spread_of(double *values, int64_t count, int64_t missing);

#endif
