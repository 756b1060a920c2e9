/* Boxes for a lattice, and their rule in exact integers. */
#ifndef TESTS_BOX_LATTICE_H
#define TESTS_BOX_LATTICE_H

#include "lattice.h"

/* Whether a step shares a point with a box, for coordinates under 2^62. */
bool integer_step_meets(const int64_t *a, const int64_t *b, const int64_t *corners,
                        int32_t dimensions);

/* Boxes on the locations' coordinates and next to them: solid, flat, point-like, and walls that
 * reach past the locations. Few hold an end. */
void lattice_use_boxes(random_source *random, lattice *made, int32_t count);

/* Spreads the locations over a finer lattice, so that few are equal. One may lie far out. */
void lattice_refine(random_source *random, lattice *made);

#endif
