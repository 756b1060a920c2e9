#include "solver/base/pair_set.h"

/* The table is kept very empty, since a square is much larger than its slots. */
enum { FIRST_BITS = 7, SLOTS_PER_SQUARE = 8 };

bool pair_set_create(pair_set *set, arena *memory) {
    *set = (pair_set){memory, arena_filled(memory, 1 << FIRST_BITS, sizeof(pair_square), 0),
                      .shift = 64 - FIRST_BITS, .full = 1};
    return set->squares != NULL;
}

static bool make_room(pair_set *set) {
    const int64_t size = INT64_C(1) << (64 - set->shift);
    if (set->used < size / SLOTS_PER_SQUARE) {
        return true;
    }
    const pair_square *old = set->squares;
    pair_square *squares = arena_filled(set->memory, 2 * size, sizeof(pair_square), 0);
    if (squares == NULL) {
        return false;
    }
    set->squares = squares;
    set->shift--;
    for (int64_t i = 0; i < size; i++) {
        if (old[i].blocks != NULL) {
            *pair_set_square(set, old[i].key) = old[i];
        }
    }
    return true;
}

uint32_t *pair_set_add_block(pair_set *set, uint32_t row, uint32_t column) {
    if (!make_room(set)) {
        return NULL;
    }
    pair_square *square = pair_set_square(set, pair_key(row, column));
    if (square->blocks == NULL) {
        square->key = pair_key(row, column);
        square->blocks = arena_filled(set->memory, (int64_t)BLOCKS_ACROSS * BLOCKS_ACROSS,
                                      sizeof(uint32_t *), 0);
        set->used++;
    }
    uint32_t *block = arena_filled(set->memory, PAIR_BLOCK, sizeof(uint32_t), 0);
    if (square->blocks == NULL || block == NULL) {
        return NULL;
    }
    square->blocks[pair_block(row, column)] = block;
    return block;
}
