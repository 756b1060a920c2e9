/* Which instances belong to a shard.
 *
 * The input is cut into short stripes. Each round of N stripes is dealt to the N shards from a
 * different starting point, so neither a hard stretch nor a repeating pattern falls on one shard.
 * Stored parts depend on this rule, so it must never change. */
#ifndef LACAS_BATCH_SHARD_H
#define LACAS_BATCH_SHARD_H

#include "program/support/attributes.h"
#include "program/support/failure.h"

#include <stdint.h>

enum { MOST_SHARDS = 1000000 };

typedef struct shard {
    int64_t index, total;
    int64_t instances; /* in the whole input */
} shard;

/* Reads "I/N"; NULL is the whole input. Leaves `instances` alone. */
bool shard_parse(const char *text, shard *part, failure *why);

/* The shard that the results in `path` record. */
bool shard_of_run(const attributes *run, const char *path, shard *part, failure *why);

/* The shard's first instance from `from` on, or `instances` if there is none. */
int64_t shard_next(const shard *part, int64_t from);

/* The end of the run of consecutive instances to which one of the shard's belongs. */
int64_t shard_stripe_end(const shard *part, int64_t instance);

/* shard_next for a walk through the shard, which keeps the end of its stripe. That starts as 0. */
static inline int64_t shard_advance(const shard *part, int64_t from, int64_t *stripe_end) {
    if (from >= *stripe_end) {
        from = shard_next(part, from);
        *stripe_end = shard_stripe_end(part, from);
    }
    return from;
}

int64_t shard_size(const shard *part);

#endif
