/* Gives edges a vertex wherever a point or another vertex lies on them. Projecting and uniting move
 * edges a little, and equal vertices alike, so what touches at a vertex goes on touching. Otherwise
 * a wall that ends on an edge could come to leave a gap. */
#ifndef LACAS_IMPORT_SHAPES_PINS_H
#define LACAS_IMPORT_SHAPES_PINS_H

#include "program/import/shapes/box_tree.h"
#include "program/import/shapes/shapes.h"

enum { MOST_LAYERS = 8 };

/* Set the fields up to `tree`, and zero the rest. */
typedef struct pins {
    shapes *layers[MOST_LAYERS]; /* whose vertices are the pins; read on first use */
    int32_t layer_count;
    /* An edge of length L that is to be projected may move by the lesser of `most_bend` and
     * `curvature` times L squared. It gets a vertex beside each pin within that, which so keeps its
     * side. With zeros, only pins exactly on an edge count. */
    double most_bend, curvature;
    double seam; /* if not 0, this x and its negative are one line */
    box_tree tree;
    buffer found, stops;
} pins;

/* Copies the parts from `first` up to `end`, with those vertices. */
bool pins_copy(pins *self, shapes *to, const shapes *from, int64_t first, int64_t end,
               failure *why);

void pins_free(pins *self);

#endif
