#include "solver/kernels/cuboid_kernels.h"

#if defined(__x86_64__)
#define LANES_AVX2
#define CUBOID_SET avx2_cuboid_kernels
#include "solver/kernels/cuboid_set.h"
#endif
