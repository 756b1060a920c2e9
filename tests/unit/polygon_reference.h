/* The meaning of polygons and walls, in integers and word for word: sectors, solid or free. It
 * shares no code with the library or with `verify`. */
#ifndef TESTS_POLYGON_REFERENCE_H
#define TESTS_POLYGON_REFERENCE_H

#include "reference.h"

typedef struct reference_edge {
    const spot *a, *b; /* both NULL for a ring without vertices */
    int32_t polygon;   /* -1 for a wall; those of one polygon are together */
} reference_edge;

typedef struct reference_shapes {
    reference_edge *edges;
    int32_t count;
} reference_shapes;

/* An end of the step may be an end of the path. */
bool reference_shapes_allow(const reference_shapes *shapes, spot p, bool p_is_end, spot q,
                            bool q_is_end);

/* Whether the spot has a free sector of more than 180 degrees that edges bound. */
bool reference_is_corner(const reference_shapes *shapes, spot at);

#endif
