#include "solver/base/answer_cache.h"

#include "solver/base/numbers.h"

#include <stdlib.h>

/* A word's low half has the answers for so many pairs, and its high half says which they are. */
enum { PAIRS_PER_WORD = 16, LARGEST_BYTES = 1 << 28 };

typedef struct spot_in_cache {
    _Atomic uint64_t *word;
    uint64_t tag;
    uint64_t shift;
} spot_in_cache;

int64_t answer_cache_create(answer_cache *cache, int32_t count, bool is_symmetric, int64_t limit) {
    const int64_t per_row = count / PAIRS_PER_WORD + 1;
    const int64_t size =
        min_int64(per_row * count, min_int64(limit, LARGEST_BYTES) / (int64_t)sizeof(uint64_t));
    const bool tags_fit = size > per_row * count / UINT32_MAX;
    /* The system provides its pages only as they are written. */
    *cache = (answer_cache){tags_fit ? calloc((size_t)size, sizeof(uint64_t)) : NULL,
                            (uint64_t)size, (uint64_t)per_row, is_symmetric};
    return cache->words != NULL ? size * (int64_t)sizeof(uint64_t) : 0;
}

static spot_in_cache spot_of(const answer_cache *cache, int64_t from, int64_t to) {
    const uint64_t row = (uint64_t)(cache->is_symmetric ? min_int64(from, to) : from);
    const uint64_t column = (uint64_t)(cache->is_symmetric ? max_int64(from, to) : to);
    const uint64_t number = row * cache->words_per_row + column / PAIRS_PER_WORD;
    const uint64_t tag = number < cache->size ? 0 : number / cache->size;
    return (spot_in_cache){&cache->words[number - tag * cache->size], tag,
                           column % PAIRS_PER_WORD * 2};
}

answer answer_cache_find(const answer_cache *cache, int64_t from, int64_t to) {
    const spot_in_cache spot = spot_of(cache, from, to);
    const uint64_t word = atomic_load_explicit(spot.word, memory_order_relaxed);
    return word >> 32 == spot.tag ? (answer)(word >> spot.shift & 3) : ANSWER_UNKNOWN;
}

/* Two threads that write one word at once may lose an answer, but cannot make a wrong one. */
void answer_cache_note(const answer_cache *cache, int64_t from, int64_t to, bool is_yes) {
    const spot_in_cache spot = spot_of(cache, from, to);
    const uint64_t word = atomic_load_explicit(spot.word, memory_order_relaxed);
    const uint64_t others =
        word >> 32 == spot.tag ? word & ~(UINT64_C(3) << spot.shift) : spot.tag << 32;
    atomic_store_explicit(spot.word,
                          others | (uint64_t)(is_yes ? ANSWER_YES : ANSWER_NO) << spot.shift,
                          memory_order_relaxed);
}

void answer_cache_free(answer_cache *cache) {
    free(cache->words);
    *cache = (answer_cache){0};
}
