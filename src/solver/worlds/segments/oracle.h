/* The segments oracle: a step is blocked if it shares any point with a segment. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_ORACLE_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_ORACLE_H

#include "solver/search/search.h"
#include "solver/spatial/segment_index.h"

/* As world_kind and oracle_methods describe them. */
const void *segments_open_index(search *task);
bool segments_sees(oracle *self, const double *from, const double *to);
void segments_decide(oracle *self, int32_t from, const int32_t *to, int32_t count,
                     uint8_t *allowed);

static inline const segment_index *segments_of(const oracle *self) {
    return self->index;
}

#endif
