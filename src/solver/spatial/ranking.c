#include "solver/spatial/ranking.h"

bool ranking_create(ranking *items, int32_t capacity, arena *memory) {
    items->keys = ARENA_ARRAY(memory, double, (int64_t)capacity + VECTOR_SLACK);
    items->indices = ARENA_ARRAY(memory, int32_t, (int64_t)capacity + VECTOR_SLACK);
    items->count = 0;
    return arena_fine(memory);
}
