#include "program/batch/shard.h"

#include "solver/base/numbers.h"
#include "solver/base/random.h"

#include <ctype.h>
#include <stdlib.h>

enum { LONGEST_STRIPE = 64, FEWEST_ROUNDS = 64 };

bool shard_parse(const char *text, shard *part, failure *why) {
    part->index = 0;
    part->total = 1;
    if (text == NULL) {
        return true;
    }
    char *end = NULL;
    part->index = strtoll(text, &end, 10);
    const bool formed = isdigit((unsigned char)*text) && *end == '/';
    part->total = formed ? strtoll(end + 1, &end, 10) : 0;
    return (*end == '\0' && formed && part->index < part->total && part->total <= MOST_SHARDS) ||
           FAIL(why, "'%s' is not a shard: write I/N, with I from 0 to N - 1 and N up to %d", text,
                MOST_SHARDS);
}

bool shard_of_run(const attributes *run, const char *path, shard *part, failure *why) {
    part->instances = strtoll(attributes_get_or(run, "input_instances", "-1"), NULL, 10);
    return (part->instances >= 0 && part->instances <= INT32_MAX &&
            shard_parse(attributes_get(run, "shard"), part, why)) ||
           FAIL(why, "%s lacks valid attributes 'shard' and 'input_instances'", path);
}

static int64_t stripe_length(const shard *part) {
    return max_int64(1, min_int64(LONGEST_STRIPE, part->instances / part->total / FEWEST_ROUNDS));
}

static int64_t stripe_start(const shard *part, int64_t round) {
    const uint64_t turn = (random_mix((uint64_t)round) >> 1) + (uint64_t)part->index;
    return (round * part->total + (int64_t)(turn % (uint64_t)part->total)) * stripe_length(part);
}

int64_t shard_next(const shard *part, int64_t from) {
    if (part->total > 1) {
        const int64_t length = stripe_length(part);
        const int64_t round = from / length / part->total;
        const int64_t start = stripe_start(part, round);
        from = from < start + length ? max_int64(from, start) : stripe_start(part, round + 1);
    }
    return min_int64(from, part->instances);
}

int64_t shard_stripe_end(const shard *part, int64_t instance) {
    const int64_t length = stripe_length(part);
    return part->total == 1 ? part->instances
                            : min_int64((instance / length + 1) * length, part->instances);
}

int64_t shard_size(const shard *part) {
    const int64_t length = stripe_length(part);
    const int64_t rounds = part->instances / length / part->total;
    return rounds * length +
           max_int64(0, min_int64(length, part->instances - stripe_start(part, rounds)));
}
