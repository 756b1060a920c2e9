/* The segments oracle: a step is blocked if it shares any point with a segment. */
#include "solver/kernels/kernels.h"
#include "solver/search/oracle.h"

static bool sees(oracle *self, point from, point to) {
    (void)deadline_allows(self->timer, 8 + self->segments->count / 32);
    return !segment_index_blocks(self->segments, (segment){from, to}, NULL);
}

static void decide(oracle *self, int32_t from, const int32_t *to, int32_t count, uint8_t *allowed) {
    const segment_index *segments = self->segments;
    const point source = self->points[from];
    if (count == 1) {
        allowed[0] = sees(self, source, self->points[to[0]]);
        return;
    }
    float x[ORACLE_BULK + 2 * VECTOR_SLACK];
    float y[ORACLE_BULK + 2 * VECTOR_SLACK];
    int32_t items[ORACLE_BULK + 2 * VECTOR_SLACK];
    for (int32_t i = 0; i < count; i++) {
        const float_point target = frame_point(&segments->view, self->points[to[i]]);
        x[i] = target.x;
        y[i] = target.y;
        items[i] = i;
    }
    fan_targets targets = {x, y, items, count};
    segments->vectors->fan(segments, frame_point(&segments->view, source), &targets, self->timer);
    int32_t suspect = 0;
    for (int32_t i = 0; i < targets.count &&
                        deadline_allows(self->timer, items[i] < 0 ? 8 + segments->count / 32 : 0);
         i++) {
        const int32_t item = items[i] < 0 ? ~items[i] : items[i];
        allowed[item] =
            items[i] >= 0 ||
            !segment_index_blocks(segments, (segment){source, self->points[to[item]]}, &suspect);
    }
    (void)deadline_allows(self->timer, segments->count / 32);
}

const oracle_kind segments_oracle = {sees, decide};
