#include "solver/search/oracle.h"

#include <string.h>

static void decide_within_reach(oracle *self, int32_t from, const int32_t *to, int32_t count,
                                uint8_t *allowed) {
    int32_t near[ORACLE_BULK];
    int32_t positions[ORACLE_BULK];
    uint8_t answers[ORACLE_BULK];
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        near[kept] = to[i];
        positions[kept] = i;
        answers[kept] = 0;
        kept += oracle_reaches(self, oracle_at(self, from), oracle_at(self, to[i]));
    }
    if (kept > 0) {
        self->methods->decide(self, from, near, kept, answers);
    }
    for (int32_t i = 0; i < kept; i++) {
        allowed[positions[i]] = answers[i];
    }
}

void oracle_foresee(oracle *self, int32_t from, const int32_t *to, int32_t count,
                    uint8_t *allowed) {
    memset(allowed, 0, (size_t)count);
    for (int32_t first = 0; first < count; first += ORACLE_BULK) {
        const int32_t part = min_int32(count - first, ORACLE_BULK);
        if (deadline_allows(self->timer, 4 * (int64_t)part)) {
            (isinf(self->max_step) ? self->methods->decide : decide_within_reach)(
                self, from, to + first, part, allowed + first);
        }
    }
}

bool oracle_sees(oracle *self, const double *from, const double *to) {
    if (!oracle_reaches(self, from, to)) {
        return false;
    }
    self->calls++;
    return self->methods->sees(self, from, to);
}
