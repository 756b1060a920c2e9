/* Seeded random numbers (SplitMix64) that are the same on every platform. */
#ifndef LACAS_BASE_RANDOM_H
#define LACAS_BASE_RANDOM_H

#include <stdint.h>

typedef struct random_source {
    uint64_t state;
} random_source;

/* A bijection that spreads every input bit over the output. */
static inline uint64_t random_mix(uint64_t value) {
    value = (value ^ (value >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    value = (value ^ (value >> 27)) * UINT64_C(0x94d049bb133111eb);
    return value ^ (value >> 31);
}

static inline uint64_t random_bits(random_source *random) {
    random->state += UINT64_C(0x9e3779b97f4a7c15);
    return random_mix(random->state);
}

/* Each (seed, stream) pair gives an unrelated sequence. */
static inline random_source random_seeded(uint64_t seed, uint64_t stream) {
    random_source random = {seed};
    random.state = random_mix(random_bits(&random) + stream);
    return random;
}

/* Uniform in [0, 1). */
static inline double random_unit(random_source *random) {
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}

/* Uniform in [0, count), for a positive count. */
static inline int32_t random_below(random_source *random, int32_t count) {
    return (int32_t)(random_bits(random) % (uint64_t)count);
}

#endif
