/* Polygons and walls in integers, drawn so that they touch, overlap and cross in every way. */
#ifndef TESTS_SKETCH_H
#define TESTS_SKETCH_H

#include "harness.h"
#include "reference.h"
#include "solver/base/buffer.h"

/* Shapes are drawn on a lattice with so many units to a step, which leaves room for midpoints. */
enum { PITCH = 4 };

typedef struct sketch {
    random_source *random;
    buffer vertices, ends; /* spots; two ends for each wall */
    buffer ring_offsets, polygon_offsets;
} sketch;

sketch sketch_begin(random_source *random);

/* In lattice steps. It may be reversed or closed, and get repeated and collinear vertices. */
void sketch_ring(sketch *drawn, const spot *ring, int32_t length);
void sketch_box(sketch *drawn, spot low, spot high);
void sketch_end_polygon(sketch *drawn);

/* Makes everything solid but the inside of a ring. */
void sketch_boundary(sketch *drawn, const spot *ring, int32_t length);

/* One simple polygon within `reach` steps of a spot. */
void sketch_island(sketch *drawn, spot middle, int32_t reach);

/* Any figure about that size. `style` picks a few kinds of figure, or all. */
void sketch_figure(sketch *drawn, spot middle, int32_t reach, uint64_t style);

static inline int32_t spot_count(const buffer *spots) {
    return (int32_t)(spots->size / sizeof(spot));
}

static inline int32_t offsets_count(const buffer *offsets) {
    return (int32_t)(offsets->size / sizeof(int64_t)) - 1;
}

#endif
