#include "program/report/comparison.h"

#include "program/batch/settings.h"

#include <string.h>

bool run_is_sampler(const attributes *run) {
    for (int32_t number = 0; lacas_algorithm_name(number) != NULL; number++) {
        if (strcmp(lacas_algorithm_name(number), attributes_get_or(run, "algorithm", "")) == 0) {
            return algorithm_samples_points((lacas_algorithm)number);
        }
    }
    return false;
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
