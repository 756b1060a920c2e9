#include "solver/worlds/segments/oracle.h"

/* With fewer locations, a search asks too few questions to repay sorting the segments. */
enum { FEW_LOCATIONS = 48 };

static void *build_segments(search *task, arena *memory) {
    const lacas_world *given = &task->world->description;
    const segment_source source = {(const segment *)given->segments, (int32_t)given->segment_count,
                                   frame_around(task->world->bounds),
                                   task->count > FEW_LOCATIONS ? SEGMENTS_FOR_STEPS
                                                               : SEGMENTS_FOR_FEW_STEPS};
    segment_index *segments = ARENA_ARRAY(memory, segment_index, 1);
    return segments != NULL &&
                   segment_index_build(segments, source, task->vectors, memory, &task->timer)
               ? segments
               : NULL;
}

/* Other threads may use the index too, so each search has a copy with its own scratch. */
const void *segments_open_index(search *task) {
    const segment_index *shared = search_share(task, PART_ORACLE, build_segments);
    segment_index *own = shared != NULL ? ARENA_ARRAY(task->scratch, segment_index, 1) : NULL;
    if (own == NULL) {
        return NULL;
    }
    *own = *shared;
    own->vectors = task->vectors;
    return box_levels_add_scratch(&own->boxes, task->scratch) ? own : NULL;
}

bool segments_sees(oracle *self, const double *from, const double *to) {
    (void)deadline_allows(self->timer, 8 + segments_of(self)->count / 32);
    return !segment_index_blocks(segments_of(self), (segment){plane_point(from), plane_point(to)},
                                 NULL);
}

void segments_decide(oracle *self, int32_t from, const int32_t *to, int32_t count,
                     uint8_t *allowed) {
    const segment_index *segments = segments_of(self);
    const point source = self->points[from];
    if (count == 1) {
        allowed[0] = segments_sees(self, oracle_at(self, from), oracle_at(self, to[0]));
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
