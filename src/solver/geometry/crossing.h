/* Points where two segments cross, which doubles cannot hold exactly. */
#ifndef LACAS_GEOMETRY_CROSSING_H
#define LACAS_GEOMETRY_CROSSING_H

#include "solver/geometry/point.h"

/* The lines must not be parallel. A plain point is the start of a first line that has no length. */
typedef struct crossing {
    segment first, second;
} crossing;

static inline crossing crossing_at(point at) {
    return (crossing){{at, at}, {at, at}};
}

/* Each coordinate is within a relative 2^-50 of the true one. */
point crossing_rounded(const crossing *where);

/* Exact, like `orientation`. It takes about a microsecond. */
int32_t crossing_orientation(const crossing corners[3]);

#endif
