/* Sums of products without rounding, for `verify`. The solver has arithmetic of its own. */
#ifndef LACAS_PROGRAM_WORLDS_EXACT_SUM_H
#define LACAS_PROGRAM_WORLDS_EXACT_SUM_H

#include <stdint.h>

typedef struct product {
    double first, second;
} product;

/* -1, 0 or 1, for up to 256 products of numbers in the range of coordinates. */
int32_t exact_sum_sign(const product *terms, int32_t count);

#endif
