#include "solver/base/pair_set.h"

enum { FIRST_BITS = 8 };

bool pair_set_create(pair_set *set, arena *memory) {
    *set = (pair_set){memory, arena_filled(memory, 1 << FIRST_BITS, sizeof(pair_block), 0),
                      .shift = 64 - FIRST_BITS};
    return set->blocks != NULL;
}

static bool grow(pair_set *set, int64_t size) {
    const pair_block *old = set->blocks;
    pair_block *blocks = arena_filled(set->memory, 2 * size, sizeof(pair_block), 0);
    if (blocks == NULL) {
        return false;
    }
    set->blocks = blocks;
    set->shift--;
    for (int64_t i = 0; i < size; i++) {
        if (old[i].rows != NULL) {
            *pair_set_find(set, old[i].key) = old[i];
        }
    }
    return true;
}

uint32_t *pair_set_add_block(pair_set *set, uint64_t key) {
    const int64_t size = INT64_C(1) << (64 - set->shift);
    uint32_t *rows = arena_filled(set->memory, PAIR_BLOCK, sizeof(uint32_t), 0);
    if (rows == NULL || (set->used >= size / 3 && !grow(set, size))) {
        return NULL;
    }
    *pair_set_find(set, key) = (pair_block){key, rows};
    set->used++;
    return rows;
}
