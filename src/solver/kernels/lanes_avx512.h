/* The AVX-512 part of lanes.h. */
#include <immintrin.h>

LANEWISE floats floats_min(floats a, floats b) {
    return _mm512_min_ps(a, b);
}

LANEWISE floats floats_max(floats a, floats b) {
    return _mm512_max_ps(a, b);
}

LANEWISE uint32_t floats_less(floats a, floats b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}

LANEWISE uint32_t floats_at_most(floats a, floats b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ);
}

LANEWISE doubles doubles_min(doubles a, doubles b) {
    return _mm512_min_pd(a, b);
}

LANEWISE doubles doubles_max(doubles a, doubles b) {
    return _mm512_max_pd(a, b);
}

LANEWISE uint32_t doubles_less(doubles a, doubles b) {
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
}

LANEWISE uint32_t doubles_at_most(doubles a, doubles b) {
    return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ);
}

LANEWISE float floats_least(floats value) {
    return _mm512_reduce_min_ps(value);
}

LANEWISE float floats_greatest(floats value) {
    return _mm512_reduce_max_ps(value);
}

/* These compress in a register: the form that writes to memory is very slow on Zen 4. */
LANEWISE void floats_pack(void *to, floats value, uint32_t chosen) {
    _mm512_storeu_ps(to, _mm512_mask_compress_ps(value, (__mmask16)chosen, value));
}

LANEWISE void doubles_pack(double *to, doubles value, uint32_t chosen) {
    _mm512_storeu_pd(to, _mm512_mask_compress_pd(value, (__mmask8)chosen, value));
}

LANEWISE void indices_pack(int32_t *to, const int32_t *from, uint32_t chosen) {
    const __m256i value = _mm256_loadu_si256((const void *)from);
    _mm256_storeu_si256((void *)to, _mm256_mask_compress_epi32(value, (__mmask8)chosen, value));
}

LANEWISE ints ints_min(ints a, ints b) {
    return (ints)_mm512_min_epi32((__m512i)a, (__m512i)b);
}

LANEWISE ints ints_max(ints a, ints b) {
    return (ints)_mm512_max_epi32((__m512i)a, (__m512i)b);
}

LANEWISE uint32_t ints_bits(ints truth) {
    return _mm512_movepi32_mask((__m512i)truth);
}

LANEWISE floats floats_root(floats value) {
    return _mm512_sqrt_ps(value);
}

LANEWISE floats floats_abs(floats value) {
    return _mm512_andnot_ps(floats_of(-0.0F), value);
}

LANEWISE floats floats_by_sign(ints sign, floats if_set, floats if_clear) {
    return _mm512_mask_blend_ps(_mm512_movepi32_mask((__m512i)sign), if_clear, if_set);
}

LANEWISE bool bits_meet(wide_bits a, wide_bits b) {
    return !_mm_testz_si128((__m128i)a, (__m128i)b);
}
