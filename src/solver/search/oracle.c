#include "solver/search/oracle.h"

#include <string.h>

void oracle_foresee(oracle *self, int32_t from, const int32_t *to, int32_t count,
                    uint8_t *allowed) {
    memset(allowed, 0, (size_t)count);
    for (int32_t first = 0; first < count; first += ORACLE_BULK) {
        const int32_t part = min_int32(count - first, ORACLE_BULK);
        if (deadline_allows(self->timer, 4 * (int64_t)part)) {
            self->methods->decide(self, from, to + first, part, allowed + first);
        }
    }
}
