/* Lines that several series share, drawn in stripes of their colours.
 *
 * One line on another would hide it, and narrower or paler ones would mix into a new colour. */
#ifndef LACAS_DRAWING_STRIPES_H
#define LACAS_DRAWING_STRIPES_H

#include "program/drawing/canvas.h"
#include "program/drawing/style.h"
#include "solver/base/buffer.h"

/* Zero-initialise it. */
typedef struct stripes {
    buffer lines;
    buffer colours;
    bool failed;
} stripes;

/* Starts a series, to which the lines added next belong. */
void stripes_begin_series(stripes *all, const char *colour);
void stripes_add(stripes *all, const canvas *view, segment line);

/* Draws over the lines that occur in more than one series, and frees the rest. Sets `*any` if there
 * are such lines. False when out of memory. */
bool stripes_finish(stripes *all, const canvas *view, double width, bool *any);

#endif
