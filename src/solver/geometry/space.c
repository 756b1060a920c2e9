#include "solver/geometry/space.h"

#include "solver/geometry/expansion.h"

bool space_is_within_exactly(const double *a, const double *b, int32_t dimensions, double length) {
    double terms[8 * LACAS_MAX_DIMENSIONS + 2];
    expansion total = {terms, 0};
    expansion_add_product(&total, length, -length);
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const pair difference = exact_sum(a[axis], -b[axis]);
        expansion_add_pairs(&total, difference, difference);
    }
    return expansion_sign(&total) <= 0;
}
