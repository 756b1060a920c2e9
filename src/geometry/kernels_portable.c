#define KERNEL_SET portable_kernels
#include "geometry/kernel_set.h"
