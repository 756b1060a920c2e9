/* Options declared once, as table rows. Flags, job files, help and provenance all read the rows. */
#ifndef LACAS_SUPPORT_OPTION_H
#define LACAS_SUPPORT_OPTION_H

#include "program/support/failure.h"
#include "program/support/file_format.h"

#include <stddef.h>
#include <stdint.h>

typedef enum option_type {
    OPTION_SWITCH,   /* bool: --name or --no-name; yes or no in files */
    OPTION_INTEGER,  /* int64_t from `minimum` to `maximum`; 1e6 is accepted */
    OPTION_UNSIGNED, /* uint64_t */
    OPTION_LIMIT,    /* positive int64_t; "none" is INT64_MAX */
    OPTION_BYTES,    /* the same, with an optional K, M, G or T (powers of 1024) */
    OPTION_SECONDS,  /* positive double, with an optional ms, s, m or h; "none" is infinity */
    OPTION_LENGTH,   /* positive finite double */
    OPTION_DISTANCE, /* the same, or 0 */
    OPTION_REACH,    /* a length, or "none" for infinity */
    OPTION_CHOICE,   /* an enum, named by `choice` */
    OPTION_TEXT      /* const char *, borrowed from the caller; NULL when not given */
} option_type;

/* A table of these ends with a row that has no name. */
typedef struct option {
    const char *name;       /* as in --name */
    const char *value_name; /* as in --name VALUE */
    const char *help;
    size_t offset; /* of the field in the settings structure */
    int64_t minimum;
    int64_t maximum;
    const char *(*choice)(int32_t value);  /* names from 0 up, then NULL */
    bool (*applies)(const void *settings); /* optional: false if the other options make it idle */
    option_type type;
    file_format writes; /* of the file that a text names, if that is an output */
    char letter;        /* as in -l; optional */
    bool required;
    bool is_single;      /* users may expect a second to add to the first, so that is refused */
    bool reads_hdf5;     /* a text that names an HDF5 input */
    bool shapes_results; /* runs that differ in it must not be mixed */
} option;

/* Rows that many commands share, for a settings type with the fields `force` and `quiet`. */
// clang-format off
#define FORCE_OPTION(settings) \
    {"force", NULL, "replace an existing file", offsetof(settings, force), .type = OPTION_SWITCH}
#define QUIET_OPTION(settings) \
    {"quiet", NULL, "print only errors", offsetof(settings, quiet), .type = OPTION_SWITCH, \
     .letter = 'q'}
// clang-format on

enum { OPTION_TEXT_SIZE = 40 };

static inline bool option_applies(const option *row, const void *settings) {
    return row->applies == NULL || row->applies(settings);
}

/* NULL if the table has no such row. */
const option *option_find(const option *table, const char *name);

/* Stores the value of `text`. The message says what is wrong with it, without the option's name. */
bool option_parse(const option *row, const char *text, void *settings, failure *why);

/* The stored value as text that parses back to it. NULL for a text option that is not set. */
const char *option_format(const option *row, const void *settings, char scratch[OPTION_TEXT_SIZE]);

/* The shortest of 15, 16 and 17 digits that reads back as the same double. */
const char *format_double(double value, char scratch[OPTION_TEXT_SIZE]);

#endif
