/* A set of pairs of small integers, as bits. It is small and quick where pairs lie near one
 * another. */
#ifndef LACAS_BASE_PAIR_SET_H
#define LACAS_BASE_PAIR_SET_H

#include "solver/base/arena.h"

/* A block has a word for each of its rows. A square has blocks, and is found by hashing. */
enum { PAIR_BLOCK = 32, BLOCKS_ACROSS = 8, PAIR_SQUARE = PAIR_BLOCK * BLOCKS_ACROSS };

typedef struct pair_square {
    uint64_t key;
    uint32_t **blocks; /* NULL in an unused slot, as is each unused block */
} pair_square;

typedef struct pair_set {
    arena *memory;
    pair_square *squares;
    int64_t used;
    int32_t shift; /* leaves a hash as many bits as the table needs */
    uint32_t full; /* stands in for a word that there is no memory for */
} pair_set;

bool pair_set_create(pair_set *set, arena *memory);

static inline uint64_t pair_key(uint32_t row, uint32_t column) {
    return (uint64_t)(row / PAIR_SQUARE) << 32 | column / PAIR_SQUARE;
}

static inline uint32_t pair_block(uint32_t row, uint32_t column) {
    return row % PAIR_SQUARE / PAIR_BLOCK * BLOCKS_ACROSS + column % PAIR_SQUARE / PAIR_BLOCK;
}

static inline uint32_t pair_bit(uint32_t column) {
    return UINT32_C(1) << column % PAIR_BLOCK;
}

/* The square with a key, or the unused slot that it would get. */
static inline pair_square *pair_set_square(const pair_set *set, uint64_t key) {
    uint64_t slot = key * UINT64_C(0x9e3779b97f4a7c15) >> set->shift;
    while (set->squares[slot].key != key && set->squares[slot].blocks != NULL) {
        slot = (slot + 1) & UINT64_MAX >> set->shift;
    }
    return &set->squares[slot];
}

/* NULL if there is none. */
static inline uint32_t *pair_set_block(const pair_set *set, uint32_t row, uint32_t column) {
    uint32_t *const *blocks = pair_set_square(set, pair_key(row, column))->blocks;
    return blocks != NULL ? blocks[pair_block(row, column)] : NULL;
}

/* NULL when out of memory. */
uint32_t *pair_set_add_block(pair_set *set, uint32_t row, uint32_t column);

/* Where a pair's bit is, and stays. */
typedef struct pair_place {
    uint32_t *word;
    uint32_t bit;
} pair_place;

static inline pair_place pair_set_place(pair_set *set, uint32_t row, uint32_t column) {
    uint32_t *block = pair_set_block(set, row, column);
    if (block == NULL && (block = pair_set_add_block(set, row, column)) == NULL) {
        return (pair_place){&set->full, 1};
    }
    return (pair_place){&block[row % PAIR_BLOCK], pair_bit(column)};
}

/* False if the set has the pair already. */
static inline bool pair_add(pair_place place) {
    const uint32_t before = *place.word;
    *place.word = before | place.bit;
    return (before & place.bit) == 0;
}

static inline bool pair_set_has(const pair_set *set, uint32_t row, uint32_t column) {
    const uint32_t *block = pair_set_block(set, row, column);
    return block != NULL && (block[row % PAIR_BLOCK] & pair_bit(column)) != 0;
}

#endif
