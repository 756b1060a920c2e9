#include "program/import/outline/hull.h"

#include "solver/geometry/predicate.h"

#include <stdlib.h>

/* Andrew's monotone chain: the lower side from the left, and then the upper side from the right. */
bool hull_add(buffer *points, shapes *rings, failure *why) {
    const int64_t count = (int64_t)(points->size / sizeof(point));
    point *hull = buffer_extend(points, 2 * count, sizeof(point));
    if (hull == NULL) {
        return FAIL_MEMORY(why);
    }
    point *sorted = points->data;
    qsort(sorted, (size_t)count, sizeof(point), compare_points);
    int64_t size = 0;
    for (int32_t side = 0; side < 2; side++) {
        const int64_t kept = size + 1;
        for (int64_t i = 0; i < count; i++) {
            const point next = sorted[side == 0 ? i : count - 1 - i];
            while (size > kept && orientation(hull[size - 2], hull[size - 1], next) <= 0) {
                size--;
            }
            hull[size++] = next;
        }
        size--;
    }
    points->size = 0;
    return ring_add(rings, (ring_view){hull, size, false}, why);
}
