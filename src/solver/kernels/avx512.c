#include "solver/kernels/kernels.h"

#if defined(__x86_64__)
#define LANES_AVX512
#define KERNEL_SET avx512_kernels
#include "solver/kernels/set.h"
#endif
