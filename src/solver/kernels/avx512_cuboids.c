#include "solver/kernels/cuboid_kernels.h"

#if defined(__x86_64__)
#define LANES_AVX512
#define CUBOID_SET avx512_cuboid_kernels
#include "solver/kernels/cuboid_set.h"
#endif
