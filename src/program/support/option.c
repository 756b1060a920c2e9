#include "program/support/option.h"

#include "program/support/spelling.h"
#include "solver/base/numbers.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct unit {
    const char *suffix;
    double factor;
} unit;

static const unit no_units[] = {{"", 1}, {NULL, 0}};
static const unit time_units[] = {{"", 1},     {"ms", 1e-3}, {"s", 1}, {"m", 60},
                                  {"min", 60}, {"h", 3600},  {NULL, 0}};
static const unit byte_units[] = {{"", 1},         {"B", 1},        {"K", 0x1p10},  {"KB", 0x1p10},
                                  {"KiB", 0x1p10}, {"M", 0x1p20},   {"MB", 0x1p20}, {"MiB", 0x1p20},
                                  {"G", 0x1p30},   {"GB", 0x1p30},  {"T", 0x1p40},  {"TB", 0x1p40},
                                  {"TiB", 0x1p40}, {"GiB", 0x1p30}, {NULL, 0}};

const option *option_find(const option *table, const char *name) {
    for (const option *row = table; row->name != NULL; row++) {
        if (strcmp(row->name, name) == 0) {
            return row;
        }
    }
    return NULL;
}

/* NaN unless the text is a finite number followed by one of the units. */
static double read_quantity(const char *text, const unit *units) {
    char *end = NULL;
    const double number = strtod(text, &end);
    if (end == text) {
        return NAN;
    }
    end += strspn(end, " ");
    for (const unit *next = units; next->suffix != NULL; next++) {
        if (strcasecmp(end, next->suffix) == 0 && isfinite(number * next->factor)) {
            return number * next->factor;
        }
    }
    return NAN;
}

static bool read_integer(const char *text, int64_t *value) {
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    if (end != text && *end == '\0') {
        return errno == 0;
    }
    /* 1e6 is a count, but 1.000 may be a thousand. */
    const double number = strpbrk(text, "eE") == NULL ? NAN : read_quantity(text, no_units);
    if (!(fabs(number) <= 0x1p53) || number != floor(number)) {
        return false;
    }
    *value = (int64_t)number;
    return true;
}

static bool means_none(const char *text) {
    return strcasecmp(text, "none") == 0 || strcasecmp(text, "inf") == 0;
}

static bool parse_switch(const char *text, bool *value, failure *why) {
    static const char *const words[] = {"no", "yes", "false", "true", "off", "on", "0", "1"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcasecmp(text, words[i]) == 0) {
            *value = i % 2 == 1;
            return true;
        }
    }
    return FAIL(why, "'%s' is neither yes nor no", text);
}

static bool parse_integer(const option *row, const char *text, int64_t *value, failure *why) {
    return (read_integer(text, value) && *value >= row->minimum && *value <= row->maximum) ||
           FAIL(why, "'%s' is not a whole number from %" PRId64 " to %" PRId64, text, row->minimum,
                row->maximum);
}

static bool parse_unsigned(const char *text, uint64_t *value, failure *why) {
    char *end = NULL;
    errno = 0;
    *value = strtoull(text, &end, 10);
    return (isdigit((unsigned char)*text) && *end == '\0' && errno == 0) ||
           FAIL(why, "'%s' is not a whole number from 0 to %" PRIu64, text, UINT64_MAX);
}

static bool parse_limit(const char *text, int64_t *value, failure *why) {
    *value = INT64_MAX;
    return means_none(text) || (read_integer(text, value) && *value > 0) ||
           FAIL(why, "'%s' is neither a positive whole number nor 'none'", text);
}

static bool parse_bytes(const char *text, int64_t *value, failure *why) {
    const double bytes = read_quantity(text, byte_units);
    const bool valid = bytes >= 1 && bytes < 0x1p63;
    *value = valid ? (int64_t)bytes : INT64_MAX;
    return valid || means_none(text) ||
           FAIL(why, "'%s' is neither a size, such as 512M or 4G, nor 'none'", text);
}

static bool parse_seconds(const char *text, double *value, failure *why) {
    *value = means_none(text) ? INFINITY : read_quantity(text, time_units);
    return *value > 0 ||
           FAIL(why, "'%s' is neither a positive time, such as 30, 50ms or 2m, nor 'none'", text);
}

static bool parse_length(const char *text, double *value, failure *why) {
    *value = read_quantity(text, no_units);
    return *value > 0 || FAIL(why, "'%s' is not a positive number", text);
}

static bool parse_distance(const char *text, double *value, failure *why) {
    *value = read_quantity(text, no_units);
    return *value >= 0 || FAIL(why, "'%s' is not a number of 0 or more", text);
}

static bool parse_reach(const char *text, double *value, failure *why) {
    *value = means_none(text) ? INFINITY : read_quantity(text, no_units);
    return *value > 0 || FAIL(why, "'%s' is neither a positive number nor 'none'", text);
}

static bool parse_choice(const option *row, const char *text, void *field, failure *why) {
    spelling search = {.typed = text};
    for (int32_t value = 0; row->choice(value) != NULL; value++) {
        if (strcasecmp(text, row->choice(value)) == 0) {
            memcpy(field, &value, sizeof value);
            return true;
        }
        spelling_offer_likely(&search, row->choice(value));
    }
    if (search.nearest != NULL) {
        return FAIL(why, "'%s' is not one of the choices; did you mean '%s'?", text,
                    search.nearest);
    }
    failure_set(why, "'%s' is not one of the choices", text);
    for (int32_t value = 0; row->choice(value) != NULL; value++) {
        failure_set(why, "%s%s %s", why->message, value == 0 ? ":" : ",", row->choice(value));
    }
    return false;
}

bool option_parse(const option *row, const char *text, void *settings, failure *why) {
    void *field = (char *)settings + row->offset;
    switch (row->type) {
    case OPTION_SWITCH:
        return parse_switch(text, field, why);
    case OPTION_INTEGER:
        return parse_integer(row, text, field, why);
    case OPTION_UNSIGNED:
        return parse_unsigned(text, field, why);
    case OPTION_LIMIT:
        return parse_limit(text, field, why);
    case OPTION_BYTES:
        return parse_bytes(text, field, why);
    case OPTION_SECONDS:
        return parse_seconds(text, field, why);
    case OPTION_DISTANCE:
        return parse_distance(text, field, why);
    case OPTION_REACH:
        return parse_reach(text, field, why);
    case OPTION_LENGTH:
        return parse_length(text, field, why);
    case OPTION_CHOICE:
        return parse_choice(row, text, field, why);
    case OPTION_TEXT:
        break;
    }
    *(const char **)field = text;
    return true;
}

const char *format_double(double value, char scratch[OPTION_TEXT_SIZE]) {
    for (int digits = 15; digits <= 17; digits++) {
        (void)snprintf(scratch, OPTION_TEXT_SIZE, "%.*g", digits, value);
        if (strtod(scratch, NULL) == value) {
            break;
        }
    }
    return scratch;
}

static const char *format_integer(option_type type, int64_t value, char *scratch) {
    if (type != OPTION_INTEGER && value == INT64_MAX) {
        return "none";
    }
    static const char *const suffixes[] = {"", "K", "M", "G", "T"};
    size_t power = 0;
    while (type == OPTION_BYTES && value % 1024 == 0 && power + 1 < COUNT_OF(suffixes)) {
        value /= 1024;
        power++;
    }
    (void)snprintf(scratch, OPTION_TEXT_SIZE, "%" PRId64 "%s", value, suffixes[power]);
    return scratch;
}

const char *option_format(const option *row, const void *settings, char scratch[OPTION_TEXT_SIZE]) {
    const void *field = (const char *)settings + row->offset;
    int32_t choice = 0;
    switch (row->type) {
    case OPTION_SWITCH:
        return *(const bool *)field ? "yes" : "no";
    case OPTION_INTEGER:
    case OPTION_LIMIT:
    case OPTION_BYTES:
        return format_integer(row->type, *(const int64_t *)field, scratch);
    case OPTION_UNSIGNED:
        (void)snprintf(scratch, OPTION_TEXT_SIZE, "%" PRIu64, *(const uint64_t *)field);
        return scratch;
    case OPTION_SECONDS:
    case OPTION_LENGTH:
    case OPTION_DISTANCE:
    case OPTION_REACH:
        return isinf(*(const double *)field) ? "none"
                                             : format_double(*(const double *)field, scratch);
    case OPTION_CHOICE:
        memcpy(&choice, field, sizeof choice);
        return row->choice(choice);
    case OPTION_TEXT:
        break;
    }
    return *(const char *const *)field;
}
