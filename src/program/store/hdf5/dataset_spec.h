/* What a dataset that lacas writes looks like. */
#ifndef LACAS_STORE_HDF5_DATASET_SPEC_H
#define LACAS_STORE_HDF5_DATASET_SPEC_H

#include <stddef.h>
#include <stdint.h>

enum { PLANE = 2, SPACE = 3 }; /* numbers of dimensions */

typedef enum value_type { VALUE_INTEGER, VALUE_REAL, VALUE_BYTE, VALUE_TEXT } value_type;

typedef struct dataset_spec {
    const char *name;
    value_type type;
    int32_t width;                     /* 1 for a list */
    const char *unit;                  /* optional */
    const char *(*code_name)(int32_t); /* optional */
} dataset_spec;

static inline size_t dataset_row_size(const dataset_spec *spec) {
    return (size_t)spec->width * (spec->type == VALUE_BYTE ? 1 : 8);
}

/* For rows of points, whose width is declared as in the plane. */
static inline dataset_spec dataset_in_space(dataset_spec spec, int32_t dimensions) {
    spec.width = spec.width / PLANE * dimensions;
    return spec;
}

#endif
