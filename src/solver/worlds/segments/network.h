/* The network of the locations among segments, by looks that have no bound. */
#ifndef LACAS_WORLDS_SEGMENTS_NETWORK_H
#define LACAS_WORLDS_SEGMENTS_NETWORK_H

#include "solver/network/network.h"

/* As world_kind describes it. */
network *segments_open_network(search *task, lacas_index index);

#endif
