/* A quick, nearly shortest path, through the locations around the bends of the taut path. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_BENDS_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_BENDS_H

#include "solver/worlds/segments/corridor.h"

/* Offers the shortest such path under `bound`, if there is one. False if it saw a bend with no
 * location around it. */
bool search_near_bends(const corridor *taut, double bound);

#endif
