#include "program/report/remarks.h"

#include "program/support/text.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <string.h>

typedef void remark(FILE *stream, const comparison *group);

static bool has_own_sample(const method *run) {
    return method_is_weak(run) && run->found > 0;
}

figure marks_of(const method *run) {
    char own[32];
    char list[64];
    figure out = {""};
    (void)snprintf(own, sizeof own, ", on %" PRId64 " only", run->found);
    (void)snprintf(list, sizeof list, "%s%s%s", run->is_sampler ? ", sampler" : "",
                   run->statuses[LACAS_PENDING] > 0 ? ", partial" : "",
                   has_own_sample(run) ? own : "");
    if (list[0] != '\0') {
        (void)snprintf(out.text, sizeof out.text, " (%s)", list + strlen(", "));
    }
    return out;
}

void print_basis(FILE *stream, const comparison *group) {
    (void)fprintf(stream, "%" PRId64 " instance%s; %s the %" PRId64 " with a %spath",
                  group->instances, plural(group->instances),
                  method_count(group) > 1 ? "compared on" : "figures are over",
                  group->compared_count, method_count(group) > 1 ? "known " : "");
}

static void explain_ratio(FILE *stream, const comparison *group) {
    (void)fprintf(stream, "%s: ", metric_name(group, METRIC_RATIO));
    if (group->problems_differ) {
        (void)fputs(
            "the runs have different oracles or max-step, so they solve different problems.\n  "
            "Each cost is divided by the lowest under any of them.",
            stream);
    } else if (knows_every_optimum(group)) {
        (void)fputs("each cost divided by the proved optimum of its instance.", stream);
    } else {
        (void)fprintf(stream,
                      "each cost divided by the optimum, which is proved for %" PRId64
                      " of the %" PRId64
                      ",\n  or else by the lowest found; a sampler's counts only "
                      "where no other method has a path.",
                      group->proved_count, group->compared_count);
    }
}

static void explain_samplers(FILE *stream, const comparison *group) {
    (void)fputs("sampler: it solves another problem. It may turn anywhere, and not only at the "
                "given locations,\n  so its path can be shorter than their optimum.",
                stream);
    if (group->sampled_only_count > 0) {
        (void)fprintf(
            stream, "\n  Left out: %" PRId64 " instance%s in which only samplers can have a path.",
            group->sampled_only_count, plural(group->sampled_only_count));
    }
}

static void explain_misses(FILE *stream, const comparison *group) {
    (void)fprintf(stream,
                  "Where a method has no path for one of the %" PRId64
                  ", that counts as its worst in every figure.",
                  group->compared_count);
}

static void explain_own_samples(FILE *stream, const comparison *group) {
    (void)fprintf(
        stream,
        "on N only: it missed a quarter or more of the %" PRId64
        ". Its figures cover just the N that it solved,\n  which may be the easy ones, and "
        "do not compare with the other rows.",
        group->compared_count);
}

void print_remarks(FILE *stream, const comparison *group, const char *before, const char *after) {
    bool samplers = false;
    bool misses = false;
    bool own_samples = false;
    for (int64_t i = 0; i < method_count(group); i++) {
        const method *run = method_at(group, i);
        samplers |= run->is_sampler;
        misses |= run->missed > 0 && !method_is_weak(run);
        own_samples |= has_own_sample(run);
    }
    remark *const remarks[] = {is_measured(group, METRIC_RATIO) ? explain_ratio : NULL,
                               samplers ? explain_samplers : NULL, misses ? explain_misses : NULL,
                               own_samples ? explain_own_samples : NULL};
    for (size_t i = 0; i < COUNT_OF(remarks); i++) {
        if (remarks[i] != NULL) {
            (void)fputs(before, stream);
            remarks[i](stream, group);
            (void)fputs(after, stream);
        }
    }
}
