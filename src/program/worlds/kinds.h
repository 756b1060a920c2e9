/* The table of the kinds of world, and what follows from their declarations. */
#ifndef LACAS_PROGRAM_WORLDS_KINDS_H
#define LACAS_PROGRAM_WORLDS_KINDS_H

#include "program/worlds/stored_kind.h"

enum { KIND_COUNT = LACAS_ORACLE_BOXES + 1 };

/* By lacas_oracle. The first is also that of a plane without obstacles. */
extern const stored_kind *const stored_kinds[KIND_COUNT];

static inline const stored_kind *kind_of(const lacas_world *world) {
    return stored_kinds[world->oracle];
}

/* Whether its worlds may have more than two dimensions. */
static inline bool kind_spans_dimensions(const stored_kind *kind) {
    return kind->arrays[0].spans_dimensions;
}

/* A kind's arrays, the locations first. NULL after the last. */
static inline const world_array *kind_array(const stored_kind *kind, int32_t index) {
    return index == 0                   ? &location_array
           : index <= kind->array_count ? &kind->arrays[index - 1]
                                        : NULL;
}

/* As world_array_count counts them. */
int64_t world_obstacle_count(const lacas_world *world);

/* Whether two worlds are the same arrays in memory. */
bool worlds_share_arrays(const lacas_world *first, const lacas_world *second);

/* Fingerprints are made from it, so it must never change. */
uint64_t world_hash(const lacas_world *world);

#endif
