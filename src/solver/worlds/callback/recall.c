#include "solver/worlds/callback/recall.h"

#include "solver/worlds/callback/calls.h"

/* The questions of a batch that are not in the cache. */
typedef struct recall {
    const answer_cache *cache;
    int64_t *from, *to;
    int32_t *heads;  /* `to` again, for questions from one location */
    int32_t *places; /* in the batch */
    uint8_t *allowed;
} recall;

/* Returns the new count of open questions. */
static int32_t sift(const recall *open, int32_t count, int64_t from, int64_t to, int32_t place,
                    uint8_t *allowed) {
    const answer known = answer_cache_find(open->cache, from, to);
    allowed[place] = known == ANSWER_YES;
    open->from[count] = from;
    open->to[count] = to;
    open->heads[count] = (int32_t)to;
    open->places[count] = place;
    open->allowed[count] = 0;
    return count + (known == ANSWER_UNKNOWN);
}

/* Past the deadline some questions may not have been put. */
static void settle(const oracle *self, int32_t count, uint8_t *allowed) {
    const recall *open = self->index;
    for (int32_t i = 0; i < count; i++) {
        allowed[open->places[i]] = open->allowed[i];
        if (self->timer->state == DEADLINE_AHEAD) {
            answer_cache_note(open->cache, open->from[i], open->to[i], open->allowed[i] != 0);
        }
    }
}

static void decide(oracle *self, int32_t from, const int32_t *to, int32_t count, uint8_t *allowed) {
    const recall *open = self->index;
    int32_t unknown = 0;
    for (int32_t i = 0; i < count; i++) {
        unknown = sift(open, unknown, from, to[i], i, allowed);
    }
    if (unknown > 0) {
        callback_decide(self, from, open->heads, unknown, open->allowed);
        settle(self, unknown, allowed);
    }
}

static int32_t decide_pairs(oracle *self, const int64_t *from, const int64_t *to, int32_t count,
                            uint8_t *allowed) {
    const recall *open = self->index;
    int32_t unknown = 0;
    for (int32_t i = 0; i < count; i++) {
        unknown = sift(open, unknown, from[i], to[i], i, allowed);
    }
    const int32_t decided =
        unknown > 0 ? callback_decide_pairs(self, open->from, open->to, unknown, open->allowed) : 0;
    settle(self, decided, allowed);
    return count - unknown + decided;
}

const void *callback_open_recall(search *task) {
    static const oracle_methods recalling = {.decide = decide, .decide_pairs = decide_pairs};
    const answer_cache *cache = &task->world->store->answers;
    if (cache->words == NULL || task->options->algorithm != LACAS_ALGORITHM_AUTO) {
        return cache;
    }
    arena *memory = task->scratch;
    const int32_t most = oracle_takes_pairs(&task->oracle) ? ORACLE_PAIRS : ORACLE_BULK;
    recall *open = ARENA_ARRAY(memory, recall, 1);
    if (open != NULL) {
        *open = (recall){cache,
                         ARENA_ARRAY(memory, int64_t, most),
                         ARENA_ARRAY(memory, int64_t, most),
                         ARENA_ARRAY(memory, int32_t, most),
                         ARENA_ARRAY(memory, int32_t, most),
                         ARENA_ARRAY(memory, uint8_t, most)};
        task->oracle.methods = &recalling;
    }
    return arena_fine(memory) ? open : NULL;
}
