/* A set of pairs of small integers, as bits. It is small and quick where pairs lie near one
 * another. */
#ifndef LACAS_BASE_PAIR_SET_H
#define LACAS_BASE_PAIR_SET_H

#include "solver/base/arena.h"

enum { PAIR_BLOCK = 32 };

/* The pairs of PAIR_BLOCK rows and as many columns. */
typedef struct pair_block {
    uint64_t key;
    uint32_t *rows; /* NULL in an unused slot */
} pair_block;

typedef struct pair_set {
    arena *memory;
    pair_block *blocks; /* a hash table */
    int64_t used;
    int32_t shift; /* leaves a hash as many bits as the table needs */
} pair_set;

bool pair_set_create(pair_set *set, arena *memory);

static inline uint64_t pair_key(uint32_t row, uint32_t column) {
    return (uint64_t)(row / PAIR_BLOCK) << 32 | column / PAIR_BLOCK;
}

/* The block with a key, or the unused slot that it would get. */
static inline pair_block *pair_set_find(const pair_set *set, uint64_t key) {
    uint64_t slot = key * UINT64_C(0x9e3779b97f4a7c15) >> set->shift;
    while (set->blocks[slot].key != key && set->blocks[slot].rows != NULL) {
        slot = (slot + 1) & UINT64_MAX >> set->shift;
    }
    return &set->blocks[slot];
}

/* Adds an empty block, and returns its rows or NULL. */
uint32_t *pair_set_add_block(pair_set *set, uint64_t key);

/* The word that has a pair's bit, which stays where it is. NULL when out of memory. */
static inline uint32_t *pair_set_word(pair_set *set, uint32_t row, uint32_t column) {
    uint32_t *rows = pair_set_find(set, pair_key(row, column))->rows;
    rows = rows != NULL ? rows : pair_set_add_block(set, pair_key(row, column));
    return rows != NULL ? rows + row % PAIR_BLOCK : NULL;
}

static inline uint32_t pair_bit(uint32_t column) {
    return UINT32_C(1) << column % PAIR_BLOCK;
}

static inline bool pair_set_has(const pair_set *set, uint32_t row, uint32_t column) {
    const uint32_t *rows = pair_set_find(set, pair_key(row, column))->rows;
    return rows != NULL && (rows[row % PAIR_BLOCK] & pair_bit(column)) != 0;
}

#endif
