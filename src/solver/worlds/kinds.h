/* The table of the kinds of world. */
#ifndef LACAS_SOLVER_WORLDS_KINDS_H
#define LACAS_SOLVER_WORLDS_KINDS_H

#include "solver/search/world_kind.h"

/* By lacas_oracle, from 0. NULL if there is none with that number. */
const world_kind *world_kind_of(int32_t number);

#endif
