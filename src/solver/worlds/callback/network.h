/* The network of a callback's locations. A look asks about every other one. */
#ifndef LACAS_WORLDS_CALLBACK_NETWORK_H
#define LACAS_WORLDS_CALLBACK_NETWORK_H

#include "solver/network/network.h"

/* As world_kind describes it. */
network *callback_open_network(search *task, lacas_index index);

#endif
