#include "solver/geometry/wide.h"

#include "solver/base/numbers.h"

#include <math.h>
#include <string.h>

static void trim(wide *number) {
    int32_t zeros = 0;
    while (number->count > 0 && number->digits[number->count - 1] == 0) {
        number->count--;
    }
    while (zeros < number->count && number->digits[zeros] == 0) {
        zeros++;
    }
    number->count -= zeros;
    number->shift += zeros;
    number->sign = number->count > 0 ? number->sign : 0;
    memmove(number->digits, number->digits + zeros, (size_t)number->count * sizeof(uint32_t));
}

void wide_set(wide *out, double value) {
    int exponent = 0;
    const uint64_t mantissa = (uint64_t)ldexp(frexp(fabs(value), &exponent), 53);
    const int32_t offset = (int32_t)((uint32_t)(exponent - 53) % 32);
    out->sign = value < 0 ? -1 : 1;
    out->shift = (exponent - 53 - offset) / 32;
    out->count = 3;
    out->digits[0] = (uint32_t)(mantissa << offset);
    out->digits[1] = (uint32_t)(mantissa >> (32 - offset));
    out->digits[2] = (uint32_t)(mantissa >> 32 >> (32 - offset));
    trim(out);
}

static uint32_t digit_at(const wide *number, int32_t place) {
    const int32_t index = place - number->shift;
    return index >= 0 && index < number->count ? number->digits[index] : 0;
}

/* Leaves the digits of a + sign * b in two's complement, and returns whether that is negative. */
static bool add_digits(wide *out, const wide *a, int64_t a_sign, const wide *b, int64_t b_sign) {
    int64_t carry = 0;
    for (int32_t i = 0; i < out->count; i++) {
        carry += a_sign * digit_at(a, out->shift + i) + b_sign * digit_at(b, out->shift + i);
        out->digits[i] = (uint32_t)carry;
        carry = (carry - out->digits[i]) / (INT64_C(1) << 32);
    }
    return carry < 0;
}

void wide_add(wide *out, const wide *a, int32_t sign, const wide *b) {
    /* A zero has no place of its own. */
    const wide *first = a->count > 0 ? a : b;
    const wide *second = b->count > 0 ? b : first;
    out->shift = min_int32(first->shift, second->shift);
    out->count =
        max_int32(first->shift + first->count, second->shift + second->count) + 1 - out->shift;
    out->sign = 1;
    if (add_digits(out, a, a->sign, b, sign * b->sign)) {
        out->sign = -1;
        (void)add_digits(out, a, -a->sign, b, -sign * b->sign);
    }
    trim(out);
}

void wide_multiply(wide *out, const wide *a, const wide *b) {
    out->sign = a->sign * b->sign;
    out->shift = a->shift + b->shift;
    out->count = a->count + b->count;
    memset(out->digits, 0, (size_t)out->count * sizeof(uint32_t));
    for (int32_t i = 0; i < a->count; i++) {
        uint64_t carry = 0;
        for (int32_t k = 0; k < b->count; k++) {
            carry += (uint64_t)a->digits[i] * b->digits[k] + out->digits[i + k];
            out->digits[i + k] = (uint32_t)carry;
            carry >>= 32;
        }
        out->digits[i + b->count] = (uint32_t)carry;
    }
    trim(out);
}

/* The number, in units of its highest digit. */
static double leading(const wide *number) {
    const int32_t top = number->shift + number->count - 1;
    return number->sign * (digit_at(number, top) + 0x1p-32 * (digit_at(number, top - 1) +
                                                              0x1p-32 * digit_at(number, top - 2)));
}

double wide_quotient(const wide *dividend, const wide *divisor) {
    const int32_t places = dividend->shift + dividend->count - divisor->shift - divisor->count;
    return ldexp(leading(dividend) / leading(divisor), 32 * places);
}
