/* Points, lines and polygons, as flat arrays. */
#ifndef LACAS_IMPORT_SHAPES_SHAPES_H
#define LACAS_IMPORT_SHAPES_SHAPES_H

#include "program/support/failure.h"
#include "solver/base/buffer.h"
#include "solver/geometry/point.h"

/* A polygon is a shell and the holes that follow it. Their last vertex repeats the first. */
typedef enum part_kind { PART_POINTS, PART_LINE, PART_SHELL, PART_HOLE } part_kind;

typedef struct shape_part {
    part_kind kind;
    int64_t place; /* for messages: a line of a table, or a feature, from 1 */
    int64_t first, count;
} shape_part;

/* Zero-initialise it. Vertices are added first, and then made a part. */
typedef struct shapes {
    buffer vertices, parts;
} shapes;

/* What reading geometries has left out of them. */
typedef struct shape_losses {
    double lowest, highest; /* of the third coordinates */
    int64_t curves;         /* geometries whose arcs became straight pieces */
    buffer *heights;        /* optional: gets each vertex's third coordinate, or NaN */
} shape_losses;

#define NO_SHAPE_LOSSES ((shape_losses){INFINITY, -INFINITY, 0, NULL})

static inline int64_t shapes_vertex_count(const shapes *all) {
    return (int64_t)(all->vertices.size / sizeof(point));
}

static inline int64_t shapes_part_count(const shapes *all) {
    return (int64_t)(all->parts.size / sizeof(shape_part));
}

static inline shape_part shapes_part(const shapes *all, int64_t index) {
    return ((const shape_part *)all->parts.data)[index];
}

static inline const point *shapes_vertices(const shapes *all, shape_part part) {
    return (const point *)all->vertices.data + part.first;
}

/* The part after the last hole of a shell. For any other part, the next. */
int64_t shapes_skip_holes(const shapes *all, int64_t index);

int64_t shapes_count_kind(const shapes *all, part_kind kind);

box shapes_part_box(const shapes *all, shape_part part);

bool shapes_add_vertex(shapes *all, point vertex, failure *why);

/* Empties it, and adds the first two coordinates of each point as a vertex. */
bool shapes_set_vertices(shapes *all, const double *points, int64_t count, int32_t dimensions,
                         failure *why);

/* Makes a part of the vertices since the last one, if there are any, and closes a ring. */
bool shapes_end_part(shapes *all, part_kind kind, int64_t place, failure *why);

/* Copies the parts from `first` up to `end`. */
bool shapes_copy(shapes *to, const shapes *from, int64_t first, int64_t end, failure *why);

/* Frees `all`, and moves `other` into it. */
void shapes_replace(shapes *all, shapes *other);

/* Keeps the memory. */
void shapes_clear(shapes *all);

void shapes_free(shapes *all);

#endif
