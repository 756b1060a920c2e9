/* The one interface through which searches ask whether a step is allowed. */
#ifndef LACAS_SEARCH_ORACLE_H
#define LACAS_SEARCH_ORACLE_H

#include "lacas.h"
#include "solver/base/deadline.h"
#include "solver/geometry/space.h"

/* The most steps that a kind of oracle is given at once: from one location, and as pairs. */
enum { ORACLE_BULK = 1024, ORACLE_PAIRS = 16384 };

typedef struct oracle oracle;

/* How often an oracle of unknown speed looks at the clock. */
typedef struct oracle_pace {
    double last_look;
    int32_t stride, calls_left;
} oracle_pace;

typedef struct oracle_methods {
    /* For any two points in the locations' box. NULL if the oracle knows only locations. */
    bool (*sees)(oracle *self, const double *from, const double *to);
    void (*decide)(oracle *self, int32_t from, const int32_t *to, int32_t count, uint8_t *allowed);
    bool cheap_in_bulk; /* so much that searches ask ahead of need */
    /* Optional: for steps from many locations. Returns how many it got to decide. */
    int32_t (*decide_pairs)(oracle *self, const int64_t *from, const int64_t *to, int32_t count,
                            uint8_t *allowed);
} oracle_methods;

/* Once the deadline is past, answers may be a false "no": nothing may be proved from them. */
struct oracle {
    const oracle_methods *methods;
    const lacas_world *world;
    const point *points; /* NULL beyond the plane */
    int32_t start, goal; /* may do what no other waypoint may; negative if there are none */
    const void *index;   /* what the world's kind built to answer with */
    deadline *timer;
    double max_step; /* the methods are not asked about longer steps */
    int64_t calls;
    bool failed;
    oracle_pace pace;
};

static inline bool oracle_is_end(const oracle *self, int32_t location) {
    return location == self->start || location == self->goal;
}

static inline bool oracle_is_at_end(const oracle *self, point at) {
    return self->start >= 0 &&
           (same_point(at, self->points[self->start]) || same_point(at, self->points[self->goal]));
}

static inline const double *oracle_at(const oracle *self, int32_t location) {
    return self->world->points + (int64_t)location * self->world->dimensions;
}

/* Whether a step is short enough to be asked about. */
static inline bool oracle_reaches(const oracle *self, const double *from, const double *to) {
    return isinf(self->max_step) ||
           space_is_within(from, to, self->world->dimensions, self->max_step);
}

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

static inline bool oracle_takes_pairs(const oracle *self) {
    return self->world->connect_pairs != NULL;
}

/* For steps within reach. `allowed` must be clear. */
static inline void oracle_connect_pairs(oracle *self, const int64_t *from, const int64_t *to,
                                        int32_t count, uint8_t *allowed) {
    self->calls += self->methods->decide_pairs(self, from, to, count, allowed);
}

/* For any two points. A step that is too long is no call. */
bool oracle_sees(oracle *self, const double *from, const double *to);

#endif
