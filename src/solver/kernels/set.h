/* Defines the table KERNEL_SET, for the instruction set that the including file chose. */
#include "solver/kernels/fan.h"
#include "solver/kernels/segments.h"
#include "solver/kernels/targets.h"
#include "solver/kernels/tree.h"

const kernels KERNEL_SET = {
    .measure = measure,
    .partition = partition,
    .bound = bound,
    .collect_ring = collect_ring,
    .sort = sort,
    .segments_along = segments_along,
    .fan = fan,
    .select_targets = select_targets,
    .merge_boxes = merge_boxes,
};
