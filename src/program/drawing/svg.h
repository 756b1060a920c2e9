/* What the pictures share. */
#ifndef LACAS_DRAWING_SVG_H
#define LACAS_DRAWING_SVG_H

#include "solver/geometry/point.h"

#include <stdint.h>
#include <stdio.h>

#define INK "#1f2933"
#define MUTED "#6b7580"
#define RULE "#dde1e6"

/* Of most text, at most, in pixels. */
#define LETTER_WIDTH 6.8

void svg_begin(FILE *stream, double width, double height, const char *title);

/* `anchor` is "start", "middle" or "end". Text over `most` characters is cut. */
void svg_text(FILE *stream, double x, double y, const char *anchor, const char *colour,
              const char *text, size_t most);

/* The same, followed by a paler remark of the program's own. */
void svg_remarked_text(FILE *stream, point at, const char *anchor, const char *text, size_t most,
                       const char *remark);

void svg_line(FILE *stream, double x1, double y1, double x2, double y2, const char *colour,
              double width);

void svg_rectangle(FILE *stream, double x, double y, double width, double height,
                   const char *colour, double opacity);

#endif
