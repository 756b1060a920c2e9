#define KERNEL_SET portable_kernels
#define CUBOID_SET portable_cuboid_kernels
#include "solver/kernels/set.h"
