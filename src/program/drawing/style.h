/* How one of several series is told from the others: by colour, marker and dashes together. */
#ifndef LACAS_DRAWING_STYLE_H
#define LACAS_DRAWING_STYLE_H

#include "solver/geometry/point.h"

#include <stdio.h>

typedef struct style {
    const char *colour;
    const char *shape; /* path data around the origin */
    bool hollow;
} style;

typedef struct colour_text {
    char text[sizeof "#rrggbb"];
} colour_text;

/* The first 20 differ in both colour and marker, and the first 400 in one of them. */
style style_of(int64_t index);

/* For stroke-dasharray. There are few, so count only the series that are lines. */
const char *style_dashes(int64_t line);

/* How far apart two colours are. */
int32_t style_contrast(style first, style second);

/* A paler colour that is still opaque, so that lines in it never mix. */
colour_text style_tint(style look);

void style_marker(FILE *stream, style look, point at);

/* A marker in an SVG of its own, to stand in a line of text. */
void style_key(FILE *stream, style look);

#endif
