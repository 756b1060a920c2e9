#include "program/report/comparison.h"

#include <math.h>
#include <stdlib.h>

static int rising(const void *first, const void *second) {
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}

static double percentile(const double *sorted, int64_t count, double share) {
    if (count == 0) {
        return NAN;
    }
    const double position = share * (double)(count - 1);
    const int64_t below = (int64_t)position;
    const double rest = position - (double)below;
    return rest == 0 || isinf(sorted[below])
               ? sorted[below]
               : sorted[below] + rest * (sorted[below + 1] - sorted[below]);
}

spread spread_of(double *values, int64_t count) {
    qsort(values, (size_t)count, sizeof *values, rising);
    return (spread){percentile(values, count, 0.05), percentile(values, count, 0.25),
                    percentile(values, count, 0.5), percentile(values, count, 0.75),
                    percentile(values, count, 0.95)};
}

bool method_visit(const method *run, uint32_t parts, method_visitor *visit, void *context,
                  failure *why) {
    const char *const *paths = run->paths.data;
    bool ok = true;
    for (size_t i = 0; ok && i < run->paths.size / sizeof *paths; i++) {
        result_reader *reader = result_reader_open(paths[i], parts, why);
        ok = reader != NULL;
        for (int64_t k = 0; ok && k < result_reader_info(reader)->row_count; k++) {
            const result_row *row = result_reader_row(reader, k, why);
            ok = row != NULL;
            if (ok) {
                visit(context, row);
            }
        }
        result_reader_close(reader);
    }
    return ok;
}
