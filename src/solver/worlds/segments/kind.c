/* The segments oracle: a step is blocked if it shares any point with a wall. */
#include "solver/kernels/kernels.h"
#include "solver/search/oracle.h"

static bool sees(oracle *self, point from, point to) {
    (void)watch_allows(self->timer, 8 + self->walls->count / 32);
    return !wall_index_blocks(self->walls, (segment){from, to}, NULL);
}

static void decide(oracle *self, int32_t from, const int32_t *to, int32_t count, uint8_t *allowed) {
    const wall_index *walls = self->walls;
    const point source = self->points[from];
    if (count == 1) {
        allowed[0] = sees(self, source, self->points[to[0]]);
        return;
    }
    float x[ORACLE_BULK + 2 * VECTOR_SLACK];
    float y[ORACLE_BULK + 2 * VECTOR_SLACK];
    int32_t items[ORACLE_BULK + 2 * VECTOR_SLACK];
    for (int32_t i = 0; i < count; i++) {
        const float_point target = frame_point(&walls->view, self->points[to[i]]);
        x[i] = target.x;
        y[i] = target.y;
        items[i] = i;
    }
    fan_targets targets = {x, y, items, count};
    walls->vectors->fan(walls, frame_point(&walls->view, source), &targets, self->timer);
    int32_t suspect = 0;
    for (int32_t i = 0;
         i < targets.count && watch_allows(self->timer, items[i] < 0 ? 8 + walls->count / 32 : 0);
         i++) {
        const int32_t item = items[i] < 0 ? ~items[i] : items[i];
        allowed[item] =
            items[i] >= 0 ||
            !wall_index_blocks(walls, (segment){source, self->points[to[item]]}, &suspect);
    }
    (void)watch_allows(self->timer, walls->count / 32);
}

const oracle_kind segments_oracle = {sees, decide};
