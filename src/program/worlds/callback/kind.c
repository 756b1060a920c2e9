/* A world as a plug-in decides it. No file holds one. */
#include "program/worlds/stored_kind.h"

static int32_t allows(const lacas_world *world, path_step step) {
    return step.from < 0 || step.to < 0 ? 0 : world->connect(world->context, step.from, step.to);
}

const stored_kind stored_callback = {.oracle = LACAS_ORACLE_CALLBACK, .allows = allows};
