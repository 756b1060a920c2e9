/* Defines the table KERNEL_SET, for the instruction set that the including file chose. */
#include "solver/kernels/beams.h"
#include "solver/kernels/due.h"
#include "solver/kernels/fan.h"
#include "solver/kernels/look.h"
#include "solver/kernels/segments.h"
#include "solver/kernels/tree.h"

extern const struct cuboid_kernels CUBOID_SET;

const kernels KERNEL_SET = {
    .measure = measure,
    .partition = partition,
    .bound = bound,
    .collect_ring = collect_ring,
    .list_due = list_due,
    .sort = sort,
    .segments_along = segments_along,
    .segments_within = segments_within,
    .fan = fan,
    .look = look,
    .merge_ceilings = merge_ceilings,
    .merge_boxes = merge_boxes,
    .beams_holding = beams_holding,
    .cuboids = &CUBOID_SET,
};
