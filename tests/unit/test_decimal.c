/* The fast formatter, against printf and strtod. */
#include "harness.h"
#include "program/support/decimal.h"
#include "program/support/option.h"
#include "solver/base/numbers.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void expect_text(const char *text, const char *end, const char *expected) {
    const size_t length = (size_t)(end - text);
    if (length != strlen(expected) || memcmp(text, expected, length) != 0) {
        (void)printf("'%.*s' is not '%s' ", (int)length, text, expected);
        CU_FAIL("a number is written wrongly");
    }
}

/* With both its neighbours, one of them negated. */
static void check_real(double value) {
    const double values[] = {value, nextafter(value, 0), -nextafter(value, INFINITY)};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        char text[DECIMAL_ROOM];
        char expected[OPTION_TEXT_SIZE];
        expect_text(text, decimal_real(text, values[i]), format_double(values[i], expected));
    }
}

static void check_whole(uint64_t value) {
    char text[DECIMAL_ROOM];
    char expected[DECIMAL_ROOM];
    (void)snprintf(expected, sizeof expected, "%" PRIu64, value);
    expect_text(text, decimal_whole(text, value), expected);
}

static double decimal_value(uint64_t digits, int32_t exponent) {
    char text[DECIMAL_ROOM];
    (void)snprintf(text, sizeof text, "%" PRIu64 "e%d", digits, exponent);
    return strtod(text, NULL);
}

TEST(edge_numbers_are_written_as_printf_writes_them) {
    const double edges[] = {0, -0.0, 0.1 + 0.2, 1.0 / 3, DBL_MIN, DBL_MAX, INFINITY, NAN};
    for (size_t i = 0; i < COUNT_OF(edges); i++) {
        check_real(edges[i]);
    }
    for (int32_t power = DBL_MIN_EXP - DBL_MANT_DIG; power < DBL_MAX_EXP; power++) {
        check_real(ldexp(1, power));
    }
    uint64_t ten = 1;
    for (int32_t digits = 0; digits < 20; digits++, ten *= 10) {
        check_whole(ten);
        check_whole(ten - 1);
        for (int32_t exponent = -40; exponent < 20; exponent++) {
            check_real(decimal_value(ten, exponent));
            check_real(decimal_value(ten - 1, exponent));
        }
    }
    check_whole(UINT64_MAX);
}

/* Full mantissas, short decimals, and short binary fractions, among which are the ties. */
static void check_seeded_numbers(random_source *random) {
    const uint64_t bits = random_bits(random) >> random_below(random, 64);
    check_whole(bits);
    check_real(ldexp(random_unit(random), random_below(random, 120) - 60));
    check_real(decimal_value(bits, random_below(random, 36) - 32));
    check_real(ldexp((double)bits, -random_below(random, 70)));
}

TEST(seeded_numbers_are_written_as_printf_writes_them) {
    for_all_cases(30000, check_seeded_numbers);
}
