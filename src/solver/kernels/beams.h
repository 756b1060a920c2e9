/* The filter of beams. */
#include "solver/kernels/kernels.h"
#include "solver/kernels/lanes.h"

LANEWISE floats depth_within(const beam_sides *sides, int32_t first, floats x, floats y) {
    return floats_load(sides->a + first) * x + floats_load(sides->b + first) * y +
           floats_load(sides->c + first);
}

KERNEL int32_t beams_holding(const beam_block *blocks, int32_t block_count, float_point at,
                             float doubt, int32_t *names) {
    const floats x = floats_of(at.x);
    const floats y = floats_of(at.y);
    int32_t count = 0;
    for (const beam_block *block = blocks; block < blocks + block_count; block++) {
        for (int32_t first = 0; first < BEAMS_PER_BLOCK; first += FLOAT_LANES) {
            const floats depth = floats_min(depth_within(&block->right, first, x, y),
                                            depth_within(&block->left, first, x, y));
            const uint32_t holds = floats_at_most(floats_of(-doubt), depth);
            const ints name = (ints)floats_load(block->names + first) ^ (depth <= floats_of(doubt));
            floats_pack(names + count, (floats)name, holds);
            count += lanes_set(holds);
        }
    }
    return count;
}
