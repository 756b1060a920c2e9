/* Exact sums and products of doubles, as binary numbers of many digits. They are slow, and serve
 * where a polynomial's degree would take a double's exponent out of range. */
#ifndef LACAS_GEOMETRY_WIDE_H
#define LACAS_GEOMETRY_WIDE_H

#include <stdint.h>

/* Enough for terms of degree 8, in coordinates of the range that lacas.h states. */
enum { WIDE_DIGITS = 272 };

typedef struct wide {
    int32_t sign;
    int32_t shift; /* digit i counts 2^(32 (i + shift)) */
    int32_t count; /* neither the first digit nor the last is 0 */
    uint32_t digits[WIDE_DIGITS];
} wide;

void wide_set(wide *out, double value);

/* a + sign * b. Here and below, `out` is neither operand. */
void wide_add(wide *out, const wide *a, int32_t sign, const wide *b);

void wide_multiply(wide *out, const wide *a, const wide *b);

/* To a relative error of 2^-50. */
double wide_quotient(const wide *dividend, const wide *divisor);

#endif
