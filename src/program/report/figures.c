#include "program/report/figures.h"

#include "program/support/text.h"

#include <inttypes.h>
#include <math.h>

const char *metric_name(metric kind) {
    return kind == METRIC_TIME ? "time" : kind == METRIC_COST ? "cost" : "connect calls";
}

figure figure_of(metric kind, double value) {
    static const char *const times[] = {" ns", " \u00b5s", " ms", " s"};
    static const char *const counts[] = {"", "k", "M", "G"};
    figure out;
    if (kind == METRIC_COST || value == 0) {
        (void)snprintf(out.text, sizeof out.text,
                       fabs(value) >= 1e4 && fabs(value) < 1e12 ? "%.0f" : "%.4g", value);
        return out;
    }
    int32_t power = 0;
    for (value *= kind == METRIC_TIME ? 1e9 : 1; power < 3 && value >= 999.5; power++) {
        value /= 1000;
    }
    (void)snprintf(out.text, sizeof out.text, value < 999.5 || value > 1e12 ? "%.3g%s" : "%.0f%s",
                   value, (kind == METRIC_TIME ? times : counts)[power]);
    return out;
}

figure figure_of_spread(metric kind, spread values) {
    figure out = {"-"};
    if (!isnan(values.median)) {
        (void)snprintf(out.text, sizeof out.text, "%.24s [%.24s, %.24s]",
                       figure_of(kind, values.median).text, figure_of(kind, values.low).text,
                       figure_of(kind, values.high).text);
    }
    return out;
}

int32_t shown_statuses(const comparison *group, lacas_status shown[STATUS_COUNT]) {
    int32_t count = 0;
    for (int32_t i = 1; i <= STATUS_COUNT; i++) {
        bool occurs = false;
        for (int64_t k = 0; k < method_count(group); k++) {
            occurs |= method_at(group, k)->statuses[i % STATUS_COUNT] > 0;
        }
        shown[count] = (lacas_status)(i % STATUS_COUNT);
        count += occurs;
    }
    return count;
}

void print_basis(FILE *stream, const comparison *group) {
    int64_t solvers = 0;
    for (int64_t i = 0; i < method_count(group); i++) {
        solvers += method_solved(method_at(group, i)) > 0;
    }
    const int64_t others = method_count(group) - solvers;
    (void)fprintf(stream, "%" PRId64 " instance%s; ", group->instances, plural(group->instances));
    if (solvers <= 1) {
        (void)fprintf(stream, "figures are over the %" PRId64 " with a path", group->common_count);
    } else if (solvers == 2 && others == 0) {
        (void)fprintf(stream, "compared on the %" PRId64 " that both methods solved",
                      group->common_count);
    } else {
        (void)fprintf(stream, "compared on the %" PRId64 " that %s %" PRId64 " methods solved",
                      group->common_count, others > 0 ? "the same" : "all", solvers);
    }
    if (others > 0 && solvers > 0) {
        (void)fprintf(stream, " (%" PRId64 " other%s solved none)", others, plural(others));
    }
}
