#include "program/import/shapes/sketch.h"

static int32_t strip_of(double value, double low, double high) {
    return high > low ? (int32_t)((value - low) / (high - low) * (SKETCH_STRIPS - 1)) : 0;
}

static void keep_if(sketch *self, int32_t slot, point candidate, bool is_beyond) {
    if (is_beyond || !self->is_used[slot]) {
        self->extremes[slot] = candidate;
        self->is_used[slot] = true;
    }
}

void sketch_add(sketch *self, const point *points, int64_t count) {
    const box bounds = self->bounds;
    const point *kept = self->extremes;
    for (int64_t i = 0; i < count; i++) {
        const point next = points[i];
        const int32_t upright = 4 * strip_of(next.x, bounds.low.x, bounds.high.x);
        const int32_t level = 4 * strip_of(next.y, bounds.low.y, bounds.high.y) + 2;
        keep_if(self, upright, next, next.y < kept[upright].y);
        keep_if(self, upright + 1, next, next.y > kept[upright + 1].y);
        keep_if(self, level, next, next.x < kept[level].x);
        keep_if(self, level + 1, next, next.x > kept[level + 1].x);
    }
}

int32_t sketch_finish(sketch *self) {
    int32_t count = 0;
    for (int32_t slot = 0; slot < MOST_IN_SKETCH; slot++) {
        self->extremes[count] = self->extremes[slot];
        count += self->is_used[slot];
    }
    return count;
}

box sketch_widen(box bounds, const point *points, int64_t count) {
    for (int64_t i = 0; i < count; i++) {
        bounds = box_union(bounds, (box){points[i], points[i]});
    }
    return bounds;
}
