/* Builds the sightlines of a network of a mesh's corners, if the plan's queries repay them. */
#ifndef LACAS_NETWORK_SIGHTLINE_SURVEY_H
#define LACAS_NETWORK_SIGHTLINE_SURVEY_H

#include "solver/mesh/sightlines.h"
#include "solver/network/network.h"
#include "solver/search/crew.h"

/* Returns their size, or 0 without them. Free their arrays in either case. */
int64_t survey_sightlines(sightlines *sights, const network *graph, int64_t most_bytes, crew *team,
                          search *task);

#endif
