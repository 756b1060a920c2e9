#include "program/report/spread.h"

#include "solver/base/numbers.h"
#include "solver/base/random.h"

#include <math.h>

/* Ranks are asked for in rising order, so each search leaves less for the next. */
typedef struct selection {
    double *values;
    int64_t count;
    int64_t missing;
    int64_t settled; /* no value before this place is above one from it on */
    random_source random;
} selection;

/* Hoare's selection, which is linear and needs no more memory. */
static double value_of_rank(selection *from, int64_t rank) {
    if (rank >= from->count) {
        return INFINITY;
    }
    double *values = from->values;
    for (int64_t low = from->settled, high = from->count - 1; low < high;) {
        const double pivot =
            values[low + (int64_t)(random_bits(&from->random) % (uint64_t)(high - low + 1))];
        int64_t up = low;
        int64_t down = high;
        while (up <= down) {
            if (values[up] < pivot) {
                up++;
            } else if (values[down] > pivot) {
                down--;
            } else {
                const double kept = values[up];
                values[up++] = values[down];
                values[down--] = kept;
            }
        }
        low = rank > down ? up : low;
        high = rank < up ? down : high;
    }
    return values[rank];
}

static double percentile(selection *from, double share) {
    if (from->count + from->missing == 0) {
        return NAN;
    }
    const double position = share * (double)(from->count + from->missing - 1);
    const int64_t rank = (int64_t)position;
    const double rest = position - (double)rank;
    const double below = value_of_rank(from, rank);
    from->settled = min_int64(rank, from->count);
    return rest == 0 || isinf(below) ? below
                                     : below + rest * (value_of_rank(from, rank + 1) - below);
}

spread spread_of(double *values, int64_t count, int64_t missing) {
    selection from = {.count = count, .missing = missing};
    from.values = values;
    spread found;
    found.least = percentile(&from, 0.05);
    found.low = percentile(&from, 0.25);
    found.median = percentile(&from, 0.5);
    found.high = percentile(&from, 0.75);
    found.most = percentile(&from, 0.95);
    return found;
}
