/* A lone query needs only the obstacles in a band round its path. The shortest path among some
 * shapes is the shortest of all if it meets no other. So the band begins along the straight line,
 * and takes in each path that fails. */
#ifndef LACAS_WORLDS_POLYGONS_BAND_H
#define LACAS_WORLDS_POLYGONS_BAND_H

#include "solver/search/search.h"

/* As world_kind describes `prove_apart`. */
bool prove_in_band(search *task);

#endif
