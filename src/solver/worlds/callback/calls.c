#include "solver/worlds/callback/calls.h"

/* A call may be slow, so the clock is read after each. But that costs more than a cheap call, so
 * while calls are quick it is read after ever more of them. */
#define QUICK_SECONDS 20e-6
enum { LONGEST_STRIDE = 32 };

static bool note_answer(oracle *self, int32_t answer) {
    if (answer < 0) {
        self->failed = true;
        self->timer->state = DEADLINE_CANCELLED;
    }
    return deadline_allows(self->timer, DEADLINE_PERIOD + 1);
}

static bool keep_pace(oracle *self, int32_t answer) {
    oracle_pace *pace = &self->pace;
    const double now = clock_seconds();
    pace->stride =
        now - pace->last_look < QUICK_SECONDS ? min_int32(2 * pace->stride, LONGEST_STRIDE) : 1;
    pace->calls_left = pace->stride;
    pace->last_look = now;
    return note_answer(self, answer);
}

/* Whether to go on. */
static inline bool ask_one(oracle *self, int64_t from, int64_t to, uint8_t *allowed) {
    const int32_t answer = self->world->connect(self->world->context, from, to);
    *allowed = answer > 0;
    return (answer >= 0 && --self->pace.calls_left > 0) || keep_pace(self, answer);
}

int32_t callback_decide_pairs(oracle *self, const int64_t *from, const int64_t *to, int32_t count,
                              uint8_t *allowed) {
    const lacas_world *world = self->world;
    if (world->connect_pairs != NULL) {
        (void)note_answer(self, world->connect_pairs(world->context, from, to, count, allowed));
        return count;
    }
    for (int32_t i = 0; i < count; i++) {
        if (!ask_one(self, from[i], to[i], &allowed[i])) {
            return i + 1;
        }
    }
    return count;
}

static void decide_in_bulk(oracle *self, int32_t from, const int32_t *to, int32_t count,
                           uint8_t *allowed) {
    const lacas_world *world = self->world;
    int64_t sources[ORACLE_BULK];
    int64_t targets[ORACLE_BULK];
    for (int32_t i = 0; i < count; i++) {
        sources[i] = from;
        targets[i] = to[i];
    }
    (void)note_answer(self,
                      world->connect_many != NULL
                          ? world->connect_many(world->context, from, targets, count, allowed)
                          : world->connect_pairs(world->context, sources, targets, count, allowed));
}

void callback_decide(oracle *self, int32_t from, const int32_t *to, int32_t count,
                     uint8_t *allowed) {
    const lacas_world *world = self->world;
    const bool takes_bulk = world->connect_many != NULL || world->connect_pairs != NULL;
    if (takes_bulk && (count > 1 || world->connect == NULL)) {
        decide_in_bulk(self, from, to, count, allowed);
        return;
    }
    for (int32_t i = 0; i < count && ask_one(self, from, to[i], &allowed[i]); i++) {
    }
}
