/* Exact sums of products of doubles (Shewchuk, 1997). The build turns off contraction into fused
 * multiply-adds, which would break the error terms. */
#ifndef LACAS_GEOMETRY_EXPANSION_H
#define LACAS_GEOMETRY_EXPANSION_H

#include <stdint.h>

/* Non-overlapping doubles of rising magnitude. Each addition may take one more of `terms`. */
typedef struct expansion {
    double *terms;
    int32_t count;
} expansion;

/* A number as its nearest double and the remainder. */
typedef struct pair {
    double high, low;
} pair;

static inline pair exact_sum(double a, double b) {
    const double sum = a + b;
    const double b_part = sum - a;
    return (pair){sum, (a - (sum - b_part)) + (b - b_part)};
}

static inline pair halves(double value) {
    const double scaled = (0x1p27 + 1) * value;
    const double high = scaled - (scaled - value);
    return (pair){high, value - high};
}

static inline void expansion_add(expansion *total, double value) {
    int32_t kept = 0;
    for (int32_t i = 0; i < total->count; i++) {
        const pair sum = exact_sum(value, total->terms[i]);
        value = sum.high;
        if (sum.low != 0) {
            total->terms[kept++] = sum.low;
        }
    }
    if (value != 0) {
        total->terms[kept++] = value;
    }
    total->count = kept;
}

static inline void expansion_add_product(expansion *total, double a, double b) {
    if (a == 0 || b == 0) {
        return;
    }
    const pair x = halves(a);
    const pair y = halves(b);
    const double product = a * b;
    const double error =
        x.low * y.low - (((product - x.high * y.high) - x.low * y.high) - x.high * y.low);
    expansion_add(total, error);
    expansion_add(total, product);
}

/* Adds their product, in eight terms. */
static inline void expansion_add_pairs(expansion *total, pair a, pair b) {
    expansion_add_product(total, a.low, b.low);
    expansion_add_product(total, a.low, b.high);
    expansion_add_product(total, a.high, b.low);
    expansion_add_product(total, a.high, b.high);
}

static inline int32_t expansion_sign(const expansion *total) {
    return total->count == 0 ? 0 : total->terms[total->count - 1] > 0 ? 1 : -1;
}

#endif
