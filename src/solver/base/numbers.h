/* Small arithmetic helpers. */
#ifndef LACAS_BASE_NUMBERS_H
#define LACAS_BASE_NUMBERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* An entry of an array of names, or NULL outside it. */
#define NAME_IN(names, value)                                                                      \
    ((value) >= 0 && (size_t)(value) < COUNT_OF(names) ? (names)[value] : NULL)

static inline int64_t min_int64(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t max_int64(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static inline int32_t min_int32(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static inline int32_t max_int32(int32_t a, int32_t b) {
    return a > b ? a : b;
}

/* Unlike fmin and fmax, these compile to one instruction. A NaN on either side gives `b`. */
static inline double min_double(double a, double b) {
    return a < b ? a : b;
}

static inline double max_double(double a, double b) {
    return a > b ? a : b;
}

static inline float min_float(float a, float b) {
    return a < b ? a : b;
}

static inline float max_float(float a, float b) {
    return a > b ? a : b;
}

/* The least number of the form 2^k - 1 that is no less than a positive `least`. */
static inline uint64_t mask_covering(int64_t least) {
    return UINT64_MAX >> __builtin_clzll((uint64_t)least);
}

/* The bytes in `count` items; false if the count is negative or the product overflows. */
static inline bool checked_size(int64_t count, size_t item_size, size_t *bytes) {
    return count >= 0 && !__builtin_mul_overflow(count, item_size, bytes);
}

#endif
