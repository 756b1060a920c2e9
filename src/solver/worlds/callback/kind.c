/* A world whose oracle is the caller's function. A call may be slow, so the clock is read after
 * each. */
#include "solver/search/lazy_proof.h"
#include "solver/worlds/callback/network.h"

static const char *field_problem(const lacas_world *world, bool chosen) {
    return (world->connect != NULL || world->connect_pairs != NULL) == chosen
               ? NULL
               : "LACAS_ORACLE_CALLBACK and `connect` or `connect_pairs` must be set together";
}

static bool note_answer(oracle *self, int32_t answer) {
    if (answer < 0) {
        self->failed = true;
        self->timer->state = DEADLINE_CANCELLED;
    }
    return deadline_allows(self->timer, DEADLINE_PERIOD + 1);
}

static void decide(oracle *self, int32_t from, const int32_t *to, int32_t count, uint8_t *allowed) {
    const lacas_world *world = self->world;
    if (world->connect == NULL ||
        (count > 1 && (world->connect_many != NULL || world->connect_pairs != NULL))) {
        int64_t sources[ORACLE_BULK];
        int64_t targets[ORACLE_BULK];
        for (int32_t i = 0; i < count; i++) {
            sources[i] = from;
            targets[i] = to[i];
        }
        (void)note_answer(
            self, world->connect_many != NULL
                      ? world->connect_many(world->context, from, targets, count, allowed)
                      : world->connect_pairs(world->context, sources, targets, count, allowed));
        return;
    }
    for (int32_t i = 0; i < count; i++) {
        const int32_t answer = world->connect(world->context, from, to[i]);
        allowed[i] = answer > 0;
        if (!note_answer(self, answer)) {
            return;
        }
    }
}

const world_kind callback_kind = {
    .field_problem = field_problem,
    .has_any_dimension = true,
    .oracle = {.decide = decide},
    .prove = prove_lazily,
    .open_network = callback_open_network,
};
