#define CUBOID_SET portable_cuboid_kernels
#include "solver/kernels/cuboid_set.h"
