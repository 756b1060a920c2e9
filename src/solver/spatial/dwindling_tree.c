#include "solver/spatial/dwindling_tree.h"

bool dwindling_tree_create(dwindling_tree *made, const packed_tree *flat, bool is_tiled,
                           arena *memory, deadline *timer) {
    made->tree = *flat;
    if (is_tiled && !packed_tree_raise(&made->tree, memory, timer)) {
        return false;
    }
    for (int32_t level = 0; level <= made->tree.top; level++) {
        const int32_t count = made->tree.counts[level];
        const int32_t groups = group_count(count);
        made->left[level] = arena_filled(memory, groups, sizeof(uint16_t), 0xff);
        if (made->left[level] == NULL) {
            return false;
        }
        made->left[level][groups - 1] = (uint16_t)group_members(count, groups - 1);
    }
    return true;
}

void dwindling_tree_remove(dwindling_tree *self, int32_t slot) {
    uint32_t member = UINT32_C(1) << slot % GROUP_SIZE;
    for (int32_t level = 0, group = slot / GROUP_SIZE;; level++, group /= GROUP_SIZE) {
        const uint32_t left = self->left[level][group] &= (uint16_t)~member;
        if (level == self->tree.top ||
            (left != 0 && !packed_tree_cover(&self->tree, level, group, left))) {
            return;
        }
        member = (uint32_t)(left == 0) << group % GROUP_SIZE;
    }
}
