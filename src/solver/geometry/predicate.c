#include "solver/geometry/predicate.h"

#include "solver/geometry/expansion.h"

int32_t orientation_exact(point a, point b, point c) {
    if (same_point(a, c) || same_point(b, c)) {
        return 0;
    }
    double terms[16];
    expansion total = {terms, 0};
    expansion_add_pairs(&total, exact_sum(b.x, -a.x), exact_sum(c.y, -a.y));
    expansion_add_pairs(&total, exact_sum(a.y, -b.y), exact_sum(c.x, -a.x));
    return expansion_sign(&total);
}

static bool reaches_line(segment line, segment other) {
    return orientation(line.a, line.b, other.a) * orientation(line.a, line.b, other.b) <= 0;
}

bool segments_meet(segment first, segment second) {
    /* The boxes settle the collinear and zero-length cases, where every orientation is zero. */
    return boxes_overlap(box_around(first.a, first.b), box_around(second.a, second.b)) &&
           reaches_line(first, second) && reaches_line(second, first);
}
