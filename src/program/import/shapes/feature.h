/* A line and its attributes, as GIS files hold them. */
#ifndef LACAS_IMPORT_SHAPES_FEATURE_H
#define LACAS_IMPORT_SHAPES_FEATURE_H

#include "program/import/shapes/shapes.h"

enum { MOST_FIELDS = 32 };

typedef enum field_type { FIELD_INDEX, FIELD_REAL, FIELD_TEXT } field_type;

typedef struct feature_field {
    const char *name;
    field_type type;
    int64_t index;
    double real;
    const char *text;
} feature_field;

/* All the features of a file have the same fields. */
typedef struct line_feature {
    feature_field fields[MOST_FIELDS];
    int32_t field_count;
    shapes lines; /* none, one, or the pieces of one that is cut at 180 degrees */
    bool has_heights;
    buffer heights; /* then a double for each vertex, of one line at most */
} line_feature;

static inline bool feature_field_is_null(const feature_field *field) {
    return field->type == FIELD_INDEX  ? field->index < 0
           : field->type == FIELD_REAL ? !isfinite(field->real)
                                       : field->text == NULL;
}

#endif
