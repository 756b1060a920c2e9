/* Remembers a yes or a no for pairs of locations, for any number of threads. If it is too small for
 * all pairs, later answers push out earlier ones. */
#ifndef LACAS_BASE_ANSWER_CACHE_H
#define LACAS_BASE_ANSWER_CACHE_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum answer { ANSWER_UNKNOWN, ANSWER_NO, ANSWER_YES } answer;

/* Zero-initialise it. */
typedef struct answer_cache {
    _Atomic uint64_t *words; /* NULL if there is none */
    uint64_t size;
    uint64_t words_per_row;
    bool is_symmetric;
} answer_cache;

/* Returns its bytes, or 0 if the limit or the system leaves too little room. */
int64_t answer_cache_create(answer_cache *cache, int32_t count, bool is_symmetric, int64_t limit);

answer answer_cache_find(const answer_cache *cache, int64_t from, int64_t to);
void answer_cache_note(const answer_cache *cache, int64_t from, int64_t to, bool is_yes);

void answer_cache_free(answer_cache *cache);

#endif
