/* The one interface through which searches ask whether a step is allowed. */
#ifndef LACAS_SEARCH_ORACLE_H
#define LACAS_SEARCH_ORACLE_H

#include "lacas.h"
#include "solver/spatial/segment_index.h"

/* The most steps that a kind of oracle is given at once. */
enum { ORACLE_BULK = 1024 };

typedef struct oracle oracle;

typedef struct oracle_kind {
    /* For any two points in the locations' box. NULL if the oracle knows only locations. */
    bool (*sees)(oracle *self, point from, point to);
    void (*decide)(oracle *self, int32_t from, const int32_t *to, int32_t count, uint8_t *allowed);
} oracle_kind;

/* Once the deadline is past, answers may be a false "no": nothing may be proved from them. */
struct oracle {
    const oracle_kind *kind;
    const lacas_world *world;
    const point *points;
    const segment_index *segments; /* segments only */
    deadline *timer;
    int64_t calls;
    bool failed;
};

extern const oracle_kind segments_oracle, callback_oracle, grid_oracle;

const oracle_kind *oracle_kind_of(lacas_oracle type);

/* Answers without counting, for callers that count an answer when they use it. */
void oracle_foresee(oracle *self, int32_t from, const int32_t *to, int32_t count, uint8_t *allowed);

static inline void oracle_connect_many(oracle *self, int32_t from, const int32_t *to, int32_t count,
                                       uint8_t *allowed) {
    self->calls += count;
    oracle_foresee(self, from, to, count, allowed);
}

static inline bool oracle_connect(oracle *self, int32_t from, int32_t to) {
    uint8_t allowed = 0;
    oracle_connect_many(self, from, &to, 1, &allowed);
    return allowed != 0;
}

static inline bool oracle_sees(oracle *self, point from, point to) {
    self->calls++;
    return self->kind->sees(self, from, to);
}

#endif
