/* Beams that cross one triangle, arranged for the vector filter. */
#ifndef LACAS_KERNELS_BEAM_LAYOUT_H
#define LACAS_KERNELS_BEAM_LAYOUT_H

#include <stdint.h>

enum { BEAMS_PER_BLOCK = 16 };

/* The half planes a x + b y + c > 0. */
typedef struct beam_sides {
    float a[BEAMS_PER_BLOCK], b[BEAMS_PER_BLOCK], c[BEAMS_PER_BLOCK];
} beam_sides;

/* A beam is where both of its half planes meet. */
typedef struct beam_block {
    beam_sides right, left;
    int32_t names[BEAMS_PER_BLOCK];
} beam_block;

#endif
