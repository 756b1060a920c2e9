/* The plain, exact judge of steps among polygons. It shares only `orientation` with the solver. */
#ifndef LACAS_PROGRAM_WORLDS_POLYGONS_STEPS_H
#define LACAS_PROGRAM_WORLDS_POLYGONS_STEPS_H

#include "program/worlds/polygons/edges.h"
#include "program/worlds/stored_kind.h"

bool polygons_allow(const edge_list *list, path_step step);

#endif
