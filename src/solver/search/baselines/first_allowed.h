/* Finds the first of many candidate steps that the oracle allows. */
#ifndef LACAS_SEARCH_BASELINES_FIRST_ALLOWED_H
#define LACAS_SEARCH_BASELINES_FIRST_ALLOWED_H

#include "solver/search/search.h"

/* Its position, or `count` if there is none. Counts the calls that asking one by one would take,
 * but asks in bulk where that is cheaper. */
static inline int32_t first_allowed(search *task, int32_t from, const int32_t *to, int32_t count) {
    enum { LARGEST_BULK = 256 };
    const bool in_bulk = task->oracle.methods->cheap_in_bulk;
    uint8_t allowed[LARGEST_BULK];
    for (int32_t first = 0; first < count && !search_halted(task);) {
        const int32_t size =
            in_bulk ? min_int32(count - first, min_int32(8 * first + 1, LARGEST_BULK)) : 1;
        oracle_foresee(&task->oracle, from, to + first, size, allowed);
        for (int32_t i = 0; i < size; i++) {
            task->oracle.calls++;
            if (allowed[i] != 0) {
                return first + i;
            }
        }
        first += size;
    }
    return count;
}

#endif
