/* A world as a plug-in decides it. No file holds one. */
#include "program/worlds/stored_kind.h"

static int32_t allows(const lacas_world *world, path_step step) {
    if (step.from < 0 || step.to < 0) {
        return 0;
    }
    if (world->connect != NULL) {
        return world->connect(world->context, step.from, step.to);
    }
    uint8_t allowed = 0;
    const int32_t outcome = world->connect_pairs(world->context, &step.from, &step.to, 1, &allowed);
    return outcome < 0 ? outcome : allowed != 0;
}

const stored_kind stored_callback = {.oracle = LACAS_ORACLE_CALLBACK, .allows = allows};
