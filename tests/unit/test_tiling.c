/* Tiling keeps every item, and makes groups compact however the points are spread. */
#include "harness.h"
#include "solver/spatial/tiling.h"

#include <math.h>

/* Rows of a lattice, shuffled, with one far outlier in half of the cases. */
static void check_lattice(random_source *random) {
    const int32_t columns = 1 + random_below(random, 300);
    const int32_t count = columns * (1 + random_below(random, 60));
    arena memory = {0};
    arena_reset(&memory, SIZE_MAX / 8);
    tile_item *items = require(ARENA_ARRAY(&memory, tile_item, count));
    bool *kept = require(arena_filled(&memory, count, sizeof *kept, 0));
    for (int32_t i = 0; i < count; i++) {
        const int32_t other = random_below(random, i + 1);
        const int32_t row = i / columns;
        items[i] = items[other];
        items[other] = (tile_item){{(float)(i % columns), (float)row}, i};
    }
    const int32_t outlier = random_below(random, 2) == 0 ? items[0].name : -1;
    items[0].at[0] = outlier >= 0 ? 1e9F : items[0].at[0];
    CU_ASSERT(tiling_order(items, count, 32, &memory, &(deadline){.due = INFINITY}));
    double spread = 0;
    for (int32_t i = 0; i < count; i++) {
        const tile_item *first = &items[i - i % GROUP_SIZE];
        CU_ASSERT(!kept[items[i].name] && (int32_t)items[i].at[1] == items[i].name / columns);
        kept[items[i].name] = true;
        if (items[i].name != outlier && first->name != outlier) {
            spread += hypotf(items[i].at[0] - first->at[0], items[i].at[1] - first->at[1]);
        }
    }
    CU_ASSERT(spread < (double)GROUP_SIZE * count);
    arena_free(&memory);
}

TEST(tiles_are_compact_and_hold_every_item) {
    for_all_cases(100, check_lattice);
}
