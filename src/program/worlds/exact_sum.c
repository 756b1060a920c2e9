#include "program/worlds/exact_sum.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>

enum { LEAST_EXPONENT = DBL_MIN_EXP - DBL_MANT_DIG, PLACES = DBL_MAX_EXP - LEAST_EXPONENT + 1 };

/* A double is a whole number of 53 bits times a power of two. Each power has its own total. */
static void add(int64_t totals[PLACES], double value) {
    int exponent = 0;
    const double fraction = frexp(value, &exponent);
    totals[exponent - LEAST_EXPONENT] += (int64_t)ldexp(fraction, DBL_MANT_DIG);
}

static int32_t sign_in_integers(const product *terms, int32_t count) {
    int64_t totals[PLACES] = {0};
    for (int32_t i = 0; i < count; i++) {
        const double rounded = terms[i].first * terms[i].second;
        add(totals, rounded);
        add(totals, fma(terms[i].first, terms[i].second, -rounded));
    }
    /* Carrying leaves a digit of 0 or 1 in each place, and the sign in what is carried out. */
    int64_t carry = 0;
    bool has_digits = false;
    for (int32_t place = 0; place < PLACES; place++) {
        carry += totals[place];
        const bool digit = carry % 2 != 0;
        has_digits |= digit;
        carry = (carry - digit) / 2;
    }
    return carry < 0 ? -1 : carry > 0 || has_digits;
}

int32_t exact_sum_sign(const product *terms, int32_t count) {
    double sum = 0;
    double size = 0;
    for (int32_t i = 0; i < count; i++) {
        sum += terms[i].first * terms[i].second;
        size += fabs(terms[i].first * terms[i].second);
    }
    /* That is far more than 256 roundings can add up to. */
    return fabs(sum) > 0x1p-40 * size ? (sum > 0) - (sum < 0) : sign_in_integers(terms, count);
}
