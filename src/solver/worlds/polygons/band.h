/* A lone query needs only the obstacles near its straight line. The shortest path among those is
 * the shortest of all, if it meets none of the others. */
#ifndef LACAS_WORLDS_POLYGONS_BAND_H
#define LACAS_WORLDS_POLYGONS_BAND_H

#include "solver/search/search.h"

/* As world_kind describes `prove_apart`. */
bool prove_in_band(search *task);

#endif
