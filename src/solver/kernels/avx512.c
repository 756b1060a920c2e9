#include "solver/kernels/kernels.h"

#if defined(__x86_64__)
#define LANES_AVX512
#define KERNEL_SET avx512_kernels
#define CUBOID_SET avx512_cuboid_kernels
#include "solver/kernels/set.h"
#endif
