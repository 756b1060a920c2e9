/* Finds the locations at which ends lie, in one pass over each. */
#include "python/native/native.h"
#include "solver/base/numbers.h"
#include "solver/base/random.h"

#include <stdlib.h>
#include <string.h>

enum { UNKNOWN = -1 };

/* With so few ends, comparing is quicker than hashing. */
enum { FEW_ENDS = 2 };

/* The different places among the ends. */
typedef struct place_table {
    const double *ends;
    int32_t dimensions;
    int64_t *slots; /* 1 + the first end at a place, or 0 */
    uint64_t mask;
} place_table;

static bool is_at(const place_table *table, int64_t end, const double *at) {
    const double *own = table->ends + end * table->dimensions;
    int32_t axis = 0;
    while (axis < table->dimensions && own[axis] == at[axis]) {
        axis++;
    }
    return axis == table->dimensions;
}

static int64_t *slot_for(const place_table *table, const double *at) {
    uint64_t hash = 0;
    for (int32_t axis = 0; axis < table->dimensions; axis++) {
        const double coordinate = at[axis] + 0.0; /* which turns -0 into 0 */
        uint64_t bits = 0;
        memcpy(&bits, &coordinate, sizeof bits);
        hash = random_mix(hash ^ bits);
    }
    while (table->slots[hash & table->mask] != 0 &&
           !is_at(table, table->slots[hash & table->mask] - 1, at)) {
        hash++;
    }
    return &table->slots[hash & table->mask];
}

int64_t native_match_ends(const double *points, int64_t point_count, const double *ends,
                          int64_t end_count, int32_t dimensions, int64_t *indices, double *others) {
    const uint64_t mask = mask_covering(2 * end_count + 1);
    const place_table table = {ends, dimensions, calloc(mask + 1, sizeof(int64_t)), mask};
    if (table.slots == NULL) {
        return -1;
    }
    for (int64_t i = end_count - 1; i >= 0; i--) {
        *slot_for(&table, ends + i * dimensions) = 1 + i;
        indices[i] = UNKNOWN;
    }
    for (int64_t i = point_count - 1; i >= 0 && points != NULL && end_count > 0; i--) {
        const double *at = points + i * dimensions;
        const bool may_match =
            end_count > FEW_ENDS || at[0] == ends[0] || at[0] == ends[(end_count - 1) * dimensions];
        const int64_t slot = may_match ? *slot_for(&table, at) : 0;
        if (slot != 0) {
            indices[slot - 1] = i;
        }
    }
    int64_t count = 0;
    for (int64_t i = 0; i < end_count; i++) {
        const double *at = ends + i * dimensions;
        const int64_t slot = *slot_for(&table, at);
        indices[i] = slot != 0 ? indices[slot - 1] : UNKNOWN;
        if (indices[i] == UNKNOWN) {
            memcpy(others + count * dimensions, at, (size_t)dimensions * sizeof *at);
            indices[i] = point_count + count++;
        }
    }
    free(table.slots);
    return count;
}
