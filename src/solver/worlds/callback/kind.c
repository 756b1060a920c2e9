/* A world whose oracle is the caller's function. */
#include "solver/search/lazy/proof.h"
#include "solver/worlds/callback/calls.h"
#include "solver/worlds/callback/network.h"
#include "solver/worlds/callback/recall.h"

static const char *field_problem(const lacas_world *world, bool chosen) {
    return (world->connect != NULL || world->connect_pairs != NULL) == chosen
               ? NULL
               : "LACAS_ORACLE_CALLBACK and `connect` or `connect_pairs` must be set together";
}

const world_kind callback_kind = {
    .field_problem = field_problem,
    .has_any_dimension = true,
    .is_costly = true,
    .open_index = callback_open_recall,
    .oracle = {.decide = callback_decide, .decide_pairs = callback_decide_pairs},
    .prove = prove_lazily,
    .open_network = callback_open_network,
};
