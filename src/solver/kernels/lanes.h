/* The vector operations that kernels are written in, for the instruction set that the including
 * file chose with LANES_AVX512, LANES_AVX2 or neither. Each does plain IEEE arithmetic lane by
 * lane, and packing keeps the order, so every set computes the same bits.
 *
 * Comparisons return one bit per lane. `pack` writes the chosen lanes together, and may overwrite
 * up to a whole vector. */
#ifndef LACAS_KERNELS_LANES_H
#define LACAS_KERNELS_LANES_H

#include <math.h>
#include <stdint.h>
#include <string.h>

#if defined(LANES_AVX512)
#define KERNEL static __attribute__((target("avx512f,avx512vl,avx512dq,bmi,bmi2,popcnt")))
#define VECTOR_BYTES 64
#elif defined(LANES_AVX2)
#define KERNEL static __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define VECTOR_BYTES 32
#else
#define KERNEL static
#define VECTOR_BYTES 16
#endif
#define LANEWISE KERNEL inline __attribute__((always_inline))

/* A hot loop gets the registers to itself. */
#define HOT_LOOP KERNEL __attribute__((noinline))

enum { FLOAT_LANES = VECTOR_BYTES / 4, DOUBLE_LANES = VECTOR_BYTES / 8 };

typedef float floats __attribute__((vector_size(VECTOR_BYTES)));
typedef double doubles __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t ints __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t turns __attribute__((vector_size(VECTOR_BYTES))); /* they wrap around */
typedef int64_t longs __attribute__((vector_size(VECTOR_BYTES)));
typedef uint64_t wide_bits __attribute__((vector_size(16)));

LANEWISE floats floats_load(const void *from) {
    floats value;
    memcpy(&value, from, sizeof value);
    return value;
}

LANEWISE doubles doubles_load(const void *from) {
    return (doubles)floats_load(from);
}

LANEWISE floats floats_of(float value) {
    return value - (floats){0};
}

LANEWISE doubles doubles_of(double value) {
    return value - (doubles){0};
}

LANEWISE void floats_store(float *to, floats value) {
    memcpy(to, &value, sizeof value);
}

LANEWISE void ints_store(int32_t *to, ints value) {
    memcpy(to, &value, sizeof value);
}

LANEWISE ints ints_of(int32_t value) {
    return value - (ints){0};
}

LANEWISE ints lanes_choose(ints first_wins, ints a, ints b) {
    return (first_wins & a) | (~first_wins & b);
}

LANEWISE floats floats_choose(ints first_wins, floats a, floats b) {
    return (floats)lanes_choose(first_wins, (ints)a, (ints)b);
}

LANEWISE doubles doubles_abs(doubles value) {
    return (doubles)((longs)value & INT64_MAX);
}

LANEWISE doubles doubles_root(doubles value) {
    for (int32_t lane = 0; lane < DOUBLE_LANES; lane++) {
        value[lane] = __builtin_sqrt(value[lane]);
    }
    return value;
}

/* first, first + 1, ... in the bits of floats, so that `floats_pack` serves for indices too. */
LANEWISE floats indices_from(int32_t first) {
    static const int32_t steps[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return (floats)((ints)floats_load(steps) + first);
}

/* The bits of the first `count` out of `lanes` lanes, for any positive count. */
LANEWISE uint32_t first_lanes(int32_t count, int32_t lanes) {
    return (UINT32_C(1) << (count < lanes ? count : lanes)) - 1;
}

LANEWISE int32_t lanes_set(uint32_t bits) {
#if VECTOR_BYTES == 16
    return (int32_t)(UINT64_C(0x4332322132212110) >> (4 * bits) & 7);
#else
    return __builtin_popcount(bits);
#endif
}

#if defined(LANES_AVX512)
#include "solver/kernels/lanes_avx512.h"
#elif defined(LANES_AVX2)
#include "solver/kernels/lanes_avx2.h"
#else
#include "solver/kernels/lanes_portable.h"
#endif

#endif
