/* Defines the table CUBOID_SET, for the instruction set that the including file chose. */
#include "solver/kernels/cuboid_kernels.h"
#include "solver/kernels/space_look.h"

const cuboid_kernels CUBOID_SET = {
    .step_is_clear = step_is_clear,
    .steps_are_clear = steps_are_clear,
    .survey = survey,
    .slots_under = slots_under,
    .rate_targets = rate_targets,
    .look = look_among_cuboids,
};
