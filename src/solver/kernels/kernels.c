#include "solver/kernels/kernels.h"

lacas_vector lacas_best_vector(void) {
#if defined(__x86_64__)
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2")) {
        return LACAS_VECTOR_PORTABLE;
    }
    const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512dq");
    return wide ? LACAS_VECTOR_AVX512 : LACAS_VECTOR_AVX2;
#else
    return LACAS_VECTOR_PORTABLE;
#endif
}

const kernels *kernels_for(lacas_vector choice) {
    switch (choice == LACAS_VECTOR_AUTO ? lacas_best_vector() : choice) {
#if defined(__x86_64__)
    case LACAS_VECTOR_AVX512:
        return &avx512_kernels;
    case LACAS_VECTOR_AVX2:
        return &avx2_kernels;
#endif
    default:
        return &portable_kernels;
    }
}
