/* Reads the plain values of a small YAML file, with libyaml. */
#ifndef LACAS_IMPORT_YAML_FIELDS_H
#define LACAS_IMPORT_YAML_FIELDS_H

#include "program/support/failure.h"
#include "solver/base/buffer.h"

/* Start with the key. */
typedef struct yaml_field {
    const char *key;
    int64_t line; /* 0 if the file lacks it */
    bool is_list;
    int64_t count;
    buffer texts; /* each with its terminator; for the caller to free */
} yaml_field;

/* The file must be a mapping, and keys that are not asked for are passed over. "-" is standard
 * input, and `shown` is the name for messages. */
bool yaml_fields_read(const char *path, const char *shown, yaml_field *fields, int32_t count,
                      failure *why);

#endif
