/* The AVX2 part of lanes.h. */
#include <immintrin.h>

LANEWISE floats floats_min(floats a, floats b) {
    return _mm256_min_ps(a, b);
}

LANEWISE floats floats_max(floats a, floats b) {
    return _mm256_max_ps(a, b);
}

LANEWISE uint32_t floats_less(floats a, floats b) {
    return (uint32_t)_mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_LT_OQ));
}

LANEWISE uint32_t floats_at_most(floats a, floats b) {
    return (uint32_t)_mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_LE_OQ));
}

LANEWISE doubles doubles_min(doubles a, doubles b) {
    return _mm256_min_pd(a, b);
}

LANEWISE doubles doubles_max(doubles a, doubles b) {
    return _mm256_max_pd(a, b);
}

LANEWISE uint32_t doubles_less(doubles a, doubles b) {
    return (uint32_t)_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LT_OQ));
}

LANEWISE uint32_t doubles_at_most(doubles a, doubles b) {
    return (uint32_t)_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LE_OQ));
}

LANEWISE float floats_least(floats value) {
    value = floats_min(value, _mm256_permute2f128_ps(value, value, 1));
    value = floats_min(value, _mm256_permute_ps(value, 0x4e));
    return floats_min(value, _mm256_permute_ps(value, 0xb1))[0];
}

LANEWISE float floats_greatest(floats value) {
    value = floats_max(value, _mm256_permute2f128_ps(value, value, 1));
    value = floats_max(value, _mm256_permute_ps(value, 0x4e));
    return floats_max(value, _mm256_permute_ps(value, 0xb1))[0];
}

/* For each set of eight lanes, the chosen lanes' numbers in order, four bits each. */
#define SET_BELOW(set, lane) __builtin_popcount((set) & ((1U << (lane)) - 1))
#define ORDER_OF(set, lane) (((set) >> (lane)&1U) * (lane) << 4 * SET_BELOW(set, lane))
#define ORDER_1(set)                                                                               \
    (ORDER_OF(set, 1) | ORDER_OF(set, 2) | ORDER_OF(set, 3) | ORDER_OF(set, 4) |                   \
     ORDER_OF(set, 5) | ORDER_OF(set, 6) | ORDER_OF(set, 7))
#define ORDER_4(set) ORDER_1(set), ORDER_1((set) + 1), ORDER_1((set) + 2), ORDER_1((set) + 3)
#define ORDER_16(set) ORDER_4(set), ORDER_4((set) + 4), ORDER_4((set) + 8), ORDER_4((set) + 12)
#define ORDER_64(set)                                                                              \
    ORDER_16(set), ORDER_16((set) + 16), ORDER_16((set) + 32), ORDER_16((set) + 48)
static const uint32_t pack_orders[256] = {ORDER_64(0U), ORDER_64(64U), ORDER_64(128U),
                                          ORDER_64(192U)};

LANEWISE __m256i pack_order(uint32_t chosen) {
    return _mm256_srlv_epi32(_mm256_set1_epi32((int32_t)pack_orders[chosen]),
                             _mm256_setr_epi32(0, 4, 8, 12, 16, 20, 24, 28));
}

LANEWISE void floats_pack(void *to, floats value, uint32_t chosen) {
    _mm256_storeu_ps(to, _mm256_permutevar8x32_ps(value, pack_order(chosen)));
}

LANEWISE void doubles_pack(double *to, doubles value, uint32_t chosen) {
    static const uint8_t both_halves[16] = {0x00, 0x03, 0x0c, 0x0f, 0x30, 0x33, 0x3c, 0x3f,
                                            0xc0, 0xc3, 0xcc, 0xcf, 0xf0, 0xf3, 0xfc, 0xff};
    floats_pack(to, (floats)value, both_halves[chosen]);
}

LANEWISE void indices_pack(int32_t *to, const int32_t *from, uint32_t chosen) {
    const __m128 value = _mm_loadu_ps((const void *)from);
    _mm_storeu_ps((void *)to, _mm_permutevar_ps(value, _mm256_castsi256_si128(pack_order(chosen))));
}

LANEWISE ints ints_min(ints a, ints b) {
    return (ints)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

LANEWISE ints ints_max(ints a, ints b) {
    return (ints)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

LANEWISE uint32_t ints_bits(ints truth) {
    return (uint32_t)_mm256_movemask_ps((floats)truth);
}

LANEWISE floats floats_root(floats value) {
    return _mm256_sqrt_ps(value);
}

LANEWISE floats floats_abs(floats value) {
    return _mm256_andnot_ps(floats_of(-0.0F), value);
}

LANEWISE floats floats_by_sign(ints sign, floats if_set, floats if_clear) {
    return _mm256_blendv_ps(if_clear, if_set, (floats)sign);
}

LANEWISE bool bits_meet(wide_bits a, wide_bits b) {
    return !_mm_testz_si128((__m128i)a, (__m128i)b);
}
