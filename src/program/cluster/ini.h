/* Reads an INI file into a list of entries. */
#ifndef LACAS_CLUSTER_INI_H
#define LACAS_CLUSTER_INI_H

#include "program/support/failure.h"
#include "solver/base/arena.h"
#include "solver/base/buffer.h"

typedef struct ini_entry {
    const char *section;
    const char *key;   /* lower case, with '-' for '_'; NULL for a section's heading */
    const char *value; /* as written, with its quotes and without its comment */
    int64_t line;
} ini_entry;

/* Zero-initialise it. */
typedef struct ini_file {
    const char *path;
    arena texts;
    buffer entries;
    buffer content; /* the whole file as plain text */
} ini_file;

bool ini_read(ini_file *ini, const char *path, failure *why);

static inline size_t ini_count(const ini_file *ini) {
    return ini->entries.size / sizeof(ini_entry);
}

/* A string that lives as long as the file. "" when out of memory, which ini_fine then tells. */
char *ini_text(ini_file *ini, const char *format, ...) PRINTF_LIKE(2);
bool ini_fine(const ini_file *ini, failure *why);

/* The items of a value, unquoted, as a list that ends with NULL. Commas separate items if `split`
 * is set, and always between quoted ones. NULL on failure. */
const char **ini_items(ini_file *ini, const ini_entry *entry, bool split, failure *why);

void ini_free(ini_file *ini);

#endif
