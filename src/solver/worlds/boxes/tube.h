/* The way round a location is its distance from the start plus that to the goal. No path through it
 * is shorter. A tube holds the locations whose way round is under some length. */
#ifndef LACAS_WORLDS_BOXES_TUBE_H
#define LACAS_WORLDS_BOXES_TUBE_H

#include "solver/worlds/boxes/oracle.h"

/* What the tubes of one query are cut from. */
typedef struct tube_source {
    search *task;
    const box_oracle *world;
    const packed_tree *locations;
    float ends[2][LACAS_MAX_DIMENSIONS]; /* the start and the goal */
    float drift;                         /* of both */
    slot_list near;
    double surveyed; /* `near` has every location whose way round is under this */
} tube_source;

typedef struct tube {
    packed_tree locations; /* flat */
    bool is_tiled;
    int32_t ends[2]; /* slots */
} tube;

/* All of these fail only if the search halted. */
bool tube_source_open(tube_source *source, search *task);

/* The length of a tube with about so many locations, or else `most`, if that is less. */
double tube_length_for(tube_source *source, int64_t count, double most);

/* In the search's arena, for a length up to one from tube_length_for. It has the ends, and one in
 * `stride` of its other locations. */
bool tube_cut(tube *made, const tube_source *source, double length, int32_t stride);

/* A length in the frame's units, with room for the rounding of distances to the ends. */
static inline float tube_bound(const tube_source *source, double length) {
    return space_frame_length(source->world->boxes.view, length) + source->drift;
}

#endif
