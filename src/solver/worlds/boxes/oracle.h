/* Exact answers about steps among boxes. */
#ifndef LACAS_WORLDS_BOXES_ORACLE_H
#define LACAS_WORLDS_BOXES_ORACLE_H

#include "solver/kernels/cuboid_kernels.h"
#include "solver/search/search.h"

typedef struct box_oracle {
    cuboid_index boxes;
    const cuboid_kernels *vectors;
    const extent *span;
} box_oracle;

const void *boxes_open_index(search *task);

static inline const box_oracle *box_oracle_of(const oracle *self) {
    return self->index;
}

/* For any two points at all, but slow outside the locations' box. */
bool boxes_sees(oracle *self, const double *from, const double *to);
void boxes_decide(oracle *self, int32_t from, const int32_t *to, int32_t count, uint8_t *allowed);

#endif
