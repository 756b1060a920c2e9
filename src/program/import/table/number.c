#include "program/import/table/number.h"

#include "solver/base/numbers.h"

#include <errno.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

enum { LONGEST_NUMBER = 400 };

/* The size of a sign that groups thousands, or 0. */
static size_t grouping_size(const char *text, char mark) {
    static const char *const signs[] = {" ", "'", "\xc2\xa0", "\xe2\x80\xaf", "\xe2\x80\x99"};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (strncmp(text, signs[i], strlen(signs[i])) == 0) {
            return strlen(signs[i]);
        }
    }
    return *text == (mark == '.' ? ',' : '.');
}

static size_t copy_digits(const char **text, char **plain) {
    const size_t count = strspn(*text, DIGITS);
    memcpy(*plain, *text, count);
    *plain += count;
    *text += count;
    return count;
}

/* Rewrites a number for strtod. False if it is not one. */
static bool to_plain(const char *text, char mark, char *plain) {
    const bool long_minus = strncmp(text, "\xe2\x88\x92", 3) == 0;
    *plain++ = long_minus || *text == '-' ? '-' : '+';
    text += long_minus ? 3 : *text == '-' || *text == '+';
    const bool leading_zero = *text == '0';
    size_t digits = copy_digits(&text, &plain);
    while (digits >= 1 && digits <= 3 && !leading_zero && *text != '\0' &&
           grouping_size(text, mark) > 0) {
        text += grouping_size(text, mark);
        if (copy_digits(&text, &plain) != 3) {
            return false;
        }
    }
    if (*text == mark) {
        text++;
        *plain++ = '.';
        digits += copy_digits(&text, &plain);
    }
    if (*text != '\0' && strchr("eEdD", *text) != NULL) {
        *plain++ = 'e';
        *plain++ = *++text == '-' ? '-' : '+';
        text += *text == '-' || *text == '+';
        digits = copy_digits(&text, &plain) > 0 ? digits : 0;
    }
    *plain = '\0';
    return digits > 0 && *text == '\0';
}

static double read_with(const char *text, char mark) {
    char plain[LONGEST_NUMBER + 4];
    if (strlen(text) > LONGEST_NUMBER || !to_plain(text, mark, plain)) {
        return NAN;
    }
    errno = 0;
    const double value = strtod(plain, NULL);
    return errno == ERANGE ? NAN : value;
}

number_readings number_read(const char *text) {
    const double with_point = read_with(text, '.');
    return (number_readings){with_point,
                             strpbrk(text, ".,") == NULL ? with_point : read_with(text, ',')};
}

double number_likely(const char *text) {
    const double with_point = read_with(text, '.');
    return isnan(with_point) ? read_with(text, ',') : with_point;
}

bool number_is_readable(const char *text) {
    return !isnan(number_likely(text));
}
