#define KERNEL_SET portable_kernels
#include "solver/kernels/set.h"
