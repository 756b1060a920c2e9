/* A fast hash for telling data apart. Files store its values, so it must never change. */
#ifndef LACAS_SUPPORT_HASH_H
#define LACAS_SUPPORT_HASH_H

#include "solver/base/random.h"

#include <stddef.h>

static inline uint64_t hash_number(uint64_t hash, int64_t value) {
    return random_mix(hash + UINT64_C(0x9e3779b97f4a7c15)) ^
           random_mix((uint64_t)value + (hash << 1));
}

uint64_t hash_bytes(uint64_t hash, const void *data, size_t size);

#endif
