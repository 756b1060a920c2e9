#include "program/report/figures.h"

#include <math.h>

const char *metric_name(const comparison *group, metric kind) {
    static const char *const names[] = {"time", "cost", "cost / best", "connect calls"};
    return kind == METRIC_RATIO && knows_every_optimum(group) ? "cost / optimum" : names[kind];
}

int32_t shown_metrics(const comparison *group, metric shown[METRIC_COUNT]) {
    int32_t count = 0;
    for (int32_t kind = 0; kind < METRIC_COUNT; kind++) {
        shown[count] = (metric)kind;
        count += is_measured(group, (metric)kind);
    }
    return count;
}

figure figure_of(metric kind, double value) {
    static const char *const times[] = {" ns", " \u00b5s", " ms", " s"};
    static const char *const counts[] = {"", "k", "M", "G"};
    figure out;
    if (is_length(kind) || value == 0) {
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
