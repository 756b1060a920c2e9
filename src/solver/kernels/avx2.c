#include "solver/kernels/kernels.h"

#if defined(__x86_64__)
#define LANES_AVX2
#define KERNEL_SET avx2_kernels
#define CUBOID_SET avx2_cuboid_kernels
#include "solver/kernels/set.h"
#endif
