#include "program/store/hdf5/adler.h"

/* After so many rounds, a lane's sum of sums still fits 32 bits. */
enum { PRIME = 65521, LANES = 16, MOST_ROUNDS = 4096 };

/* `weighted` counts each byte once for itself, and once for each that follows it. */
static uint32_t add_sums(uint32_t checksum, uint64_t size, uint64_t plain, uint64_t weighted) {
    const uint64_t sum = checksum & 0xffff;
    return (uint32_t)(((checksum >> 16) + size * sum + weighted) % PRIME << 16 |
                      (sum + plain) % PRIME);
}

/* Separate sums for each lane let the compiler use vectors. */
static uint32_t add_rounds(uint32_t checksum, const uint8_t *bytes, uint32_t rounds) {
    uint32_t sums[LANES] = {0};
    uint32_t sums_of_sums[LANES] = {0};
    for (uint32_t round = 0; round < rounds; round++, bytes += LANES) {
#pragma GCC unroll 1
        for (uint32_t lane = 0; lane < LANES; lane++) {
            sums[lane] += bytes[lane];
            sums_of_sums[lane] += sums[lane];
        }
    }
    uint64_t plain = 0;
    uint64_t weighted = 0;
    for (uint32_t lane = 0; lane < LANES; lane++) {
        plain += sums[lane];
        weighted += (uint64_t)LANES * sums_of_sums[lane] - (uint64_t)lane * sums[lane];
    }
    return add_sums(checksum, (uint64_t)rounds * LANES, plain, weighted);
}

uint32_t adler_add(uint32_t checksum, const uint8_t *bytes, uint32_t size) {
    uint32_t done = 0;
    while (size - done >= LANES) {
        const uint32_t left = (size - done) / LANES;
        const uint32_t rounds = left < MOST_ROUNDS ? left : MOST_ROUNDS;
        checksum = add_rounds(checksum, bytes + done, rounds);
        done += rounds * LANES;
    }
    for (; done < size; done++) {
        checksum = add_sums(checksum, 1, bytes[done], bytes[done]);
    }
    return checksum;
}

uint32_t adler_add_run(uint32_t checksum, uint8_t value, uint32_t size) {
    const uint64_t triangle = (uint64_t)size * (size + UINT64_C(1)) / 2 % PRIME;
    return add_sums(checksum, size, (uint64_t)size * value, triangle * value);
}
