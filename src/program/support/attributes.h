/* A file's root attributes as an ordered list of named texts. Zero-initialise it. */
#ifndef LACAS_SUPPORT_ATTRIBUTES_H
#define LACAS_SUPPORT_ATTRIBUTES_H

#include "solver/base/buffer.h"

typedef struct attributes {
    buffer text; /* name, terminator, value, terminator, and so on */
} attributes;

typedef struct attribute {
    const char *name;
    const char *value;
} attribute;

/* Adds or replaces. False when out of memory. */
bool attributes_set(attributes *list, const char *name, const char *value);

/* NULL if absent. */
const char *attributes_get(const attributes *list, const char *name);

/* Steps a zero-initialised cursor to the next attribute; false after the last. */
bool attributes_next(const attributes *list, attribute *cursor);

/* Replaces the list. False when out of memory. */
bool attributes_copy(attributes *to, const attributes *from);

static inline const char *attributes_get_or(const attributes *list, const char *name,
                                            const char *otherwise) {
    const char *value = attributes_get(list, name);
    return value != NULL ? value : otherwise;
}

/* Whether two lists disagree on a name. Where it is absent, it counts as `otherwise`. */
bool attributes_differ(const attributes *first, const attributes *second, const char *name,
                       const char *otherwise);

void attributes_free(attributes *list);

#endif
