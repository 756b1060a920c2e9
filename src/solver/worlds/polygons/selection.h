/* The shapes that lie near some paths, by their boxes. */
#ifndef LACAS_WORLDS_POLYGONS_SELECTION_H
#define LACAS_WORLDS_POLYGONS_SELECTION_H

#include "solver/worlds/polygons/shapes.h"

typedef struct selection {
    const box *boxes; /* by shape */
    uint8_t *states;  /* likewise */
    int32_t *shapes;
    int32_t count;
    int64_t vertex_count;
} selection;

/* An empty one in the search's arena. False if the search halted. */
bool selection_create(selection *chosen, search *task);

/* The median of some of the bounded shapes, or 0. */
double selection_typical_side(const selection *chosen, const search *task);

/* Adds the shapes within `reach` of the search's draft. True if the draft may meet one of those. */
bool selection_add_near_draft(selection *chosen, search *task, double reach);

#endif
