/* A double is m * 2^e. Scaled by 10^k to seventeen digits, it is m * 5^k with the binary point
 * moved. For usual sizes that product fits 128 bits, so rounding it, and asking whether the rounded
 * number reads back, are both exact. Other sizes are left to the C library. */
#include "program/support/decimal.h"

#include "program/support/option.h"

#include <math.h>
#include <string.h>

__extension__ typedef unsigned __int128 wide;

/* From the first on, k is at most 32. Below the second, %g uses no positive exponent. */
#define SMALLEST 1e-15
#define LARGEST 1e15

#define HIDDEN_BIT (UINT64_C(1) << 52)
#define TEN_TO_THE_8 UINT64_C(100000000)
#define TEN_TO_THE_16 (TEN_TO_THE_8 * TEN_TO_THE_8)
#define ZERO_DIGITS UINT64_C(0x3030303030303030)

enum { DIGITS = 17, EXPONENT_BIAS = 1075, LOWEST_PLAIN_EXPONENT = -4 };

_Static_assert((int)DECIMAL_ROOM >= (int)OPTION_TEXT_SIZE, "format_double writes in place");

/* A double times a power of ten, as `product` / 2^`shift`. */
typedef struct scaled {
    wide product;
    wide gap; /* to the next double, in the same unit */
    int32_t shift;
    uint64_t whole; /* the part before the point */
} scaled;

static scaled scale(uint64_t mantissa, int32_t binary_exponent, int32_t power) {
    static const uint64_t fives[] = {1,           5,           25,        125,        625,
                                     3125,        15625,       78125,     390625,     1953125,
                                     9765625,     48828125,    244140625, 1220703125, 6103515625,
                                     30517578125, 152587890625};
    const wide gap = (wide)fives[power / 2] * fives[power - power / 2];
    const int32_t shift = -binary_exponent - power;
    return (scaled){gap * mantissa, gap, shift, (uint64_t)(gap * mantissa >> shift)};
}

/* The nearest multiple of `unit`, with ties to the even one. */
static inline uint64_t round_to(const scaled *value, uint64_t unit) {
    const uint64_t below = value->whole / unit;
    const wide middle = (wide)((2 * below + 1) * unit) << (value->shift - 1);
    return (below + (value->product + (below & 1) > middle)) * unit;
}

/* The gap is odd, so nothing lies just half-way. Below a power of two it is half as wide. */
static inline bool reads_back(const scaled *value, uint64_t digits, bool is_power_of_two) {
    const wide rounded = (wide)digits << value->shift;
    const wide gap_below = value->gap >> is_power_of_two;
    return (rounded <= value->product + value->gap / 2) &
           (rounded + gap_below / 2 >= value->product);
}

/* Eight digits, a byte each, with the first in the lowest. Each step halves all the groups. */
static inline uint64_t spread_digits(uint64_t value) {
    const uint64_t fours = value / 10000 | value % 10000 << 32;
    const uint64_t hundreds = (fours * 10486 >> 20) & UINT64_C(0x0000007f0000007f);
    const uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    const uint64_t tens = (twos * 103 >> 10) & UINT64_C(0x000f000f000f000f);
    return tens | (twos - 10 * tens) << 8;
}

static inline void put_digits(char *out, uint64_t spread) {
    const uint64_t text = spread | ZERO_DIGITS;
    memcpy(out, &text, sizeof text);
}

char *decimal_whole(char *out, uint64_t value) {
    if (value < 10) {
        *out = (char)('0' + value);
        return out + 1;
    }
    if (value >= TEN_TO_THE_8) {
        out = decimal_whole(out, value / TEN_TO_THE_8);
        put_digits(out, spread_digits(value % TEN_TO_THE_8));
        return out + 8;
    }
    const uint64_t spread = spread_digits(value);
    const int32_t zeros = __builtin_ctzll(spread) / 8;
    put_digits(out, spread >> 8 * zeros);
    return out + 8 - zeros;
}

/* Writes all seventeen, and returns how many come before the zeros at the end. */
static int32_t put_significant(char *out, uint64_t digits) {
    const uint64_t middle = spread_digits(digits / TEN_TO_THE_8 % TEN_TO_THE_8);
    const uint64_t last = spread_digits(digits % TEN_TO_THE_8);
    out[0] = (char)('0' + digits / TEN_TO_THE_16);
    put_digits(out + 1, middle);
    put_digits(out + 9, last);
    return last != 0     ? 17 - __builtin_clzll(last) / 8
           : middle != 0 ? 9 - __builtin_clzll(middle) / 8
                         : 1;
}

/* As %g does. `exponent` is that of the first digit. */
static char *lay_out(char *out, uint64_t digits, int32_t exponent) {
    if (exponent < 0 && exponent >= LOWEST_PLAIN_EXPONENT) {
        put_digits(out, 0);
        out[1] = '.';
        return out + 1 - exponent + put_significant(out + 1 - exponent, digits);
    }
    const int32_t before_point = exponent < 0 ? 1 : exponent + 1;
    const int32_t count = put_significant(out + 1, digits);
    for (int32_t i = 0; i < before_point; i++) {
        out[i] = out[i + 1];
    }
    out[before_point] = '.';
    out += count > before_point ? count + 1 : before_point;
    if (exponent >= 0) {
        return out;
    }
    const char suffix[] = {'e', '-', (char)('0' + -exponent / 10), (char)('0' + -exponent % 10)};
    memcpy(out, suffix, sizeof suffix);
    return out + sizeof suffix;
}

char *decimal_real(char *out, double value) {
    const double size = fabs(value);
    if (size != 0 && !(size >= SMALLEST && size < LARGEST)) {
        return out + strlen(format_double(value, out));
    }
    *out = '-';
    out += signbit(value) != 0;
    if (size == (double)(int64_t)size) {
        return decimal_whole(out, (uint64_t)(int64_t)size);
    }
    uint64_t bits = 0;
    memcpy(&bits, &size, sizeof bits);
    const uint64_t mantissa = (bits & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
    const int32_t binary_exponent = (int32_t)(bits >> 52) - EXPONENT_BIAS;
    /* The factor is log10(2), so this is the first digit's exponent or one less. */
    int32_t exponent = (binary_exponent + 52) * 78913 >> 18;
    scaled exact = scale(mantissa, binary_exponent, DIGITS - 1 - exponent);
    if (exact.whole >= 10 * TEN_TO_THE_16) {
        exact = scale(mantissa, binary_exponent, DIGITS - 1 - ++exponent);
    }
    const uint64_t fifteen = round_to(&exact, 100);
    const uint64_t sixteen = round_to(&exact, 10);
    const uint64_t digits = reads_back(&exact, fifteen, mantissa == HIDDEN_BIT) ? fifteen
                            : reads_back(&exact, sixteen, mantissa == HIDDEN_BIT)
                                ? sixteen
                                : round_to(&exact, 1);
    return digits == 10 * TEN_TO_THE_16 ? lay_out(out, TEN_TO_THE_16, exponent + 1)
                                        : lay_out(out, digits, exponent);
}
