/* The plain checker of steps among boxes. */
#ifndef LACAS_PROGRAM_WORLDS_BOXES_STEPS_H
#define LACAS_PROGRAM_WORLDS_BOXES_STEPS_H

#include "program/worlds/stored_kind.h"

int32_t boxes_allow(const lacas_world *world, path_step step);

#endif
