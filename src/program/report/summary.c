#include "program/report/summary.h"

#include "program/report/collection.h"
#include "program/report/remarks.h"
#include "program/support/escape.h"
#include "solver/base/numbers.h"

#include <inttypes.h>

typedef struct table {
    const comparison *group;
    lacas_status statuses[STATUS_COUNT];
    int32_t status_count;
    metric metrics[METRIC_COUNT];
    int32_t metric_count;
    int32_t widths[1 + STATUS_COUNT + METRIC_COUNT];
} table;

/* The text of a column after the first. A NULL method gives the heading. */
static figure cell(const table *layout, const method *run, int32_t column) {
    figure out;
    if (column > layout->status_count) {
        const metric kind = layout->metrics[column - layout->status_count - 1];
        (void)snprintf(out.text, sizeof out.text, "%s",
                       run == NULL ? metric_name(layout->group, kind)
                                   : figure_of_spread(kind, run->spreads[kind]).text);
    } else if (run == NULL) {
        (void)snprintf(out.text, sizeof out.text, "%s",
                       lacas_status_name((int32_t)layout->statuses[column - 1]));
    } else {
        (void)snprintf(out.text, sizeof out.text, "%" PRId64,
                       run->statuses[layout->statuses[column - 1]]);
    }
    return out;
}

/* With a NULL stream, it only widens the columns to fit. */
static void print_row(FILE *stream, table *layout, const method *run) {
    int32_t used =
        (int32_t)escape_plain(stream, run == NULL ? "method" : run->label.data, SIZE_MAX);
    used += (int32_t)escape_plain(stream, run != NULL ? marks_of(run).text : "", SIZE_MAX);
    layout->widths[0] = max_int32(layout->widths[0], used);
    int32_t gap = layout->widths[0] - used;
    for (int32_t column = 1; column <= layout->status_count + layout->metric_count; column++) {
        const figure text = cell(layout, run, column);
        const int32_t width = (int32_t)escape_plain(NULL, text.text, SIZE_MAX);
        layout->widths[column] = max_int32(layout->widths[column], width);
        const int32_t spare = layout->widths[column] - width;
        const bool is_count = column <= layout->status_count;
        if (stream != NULL) {
            (void)fprintf(stream, "%*s%s", gap + 2 + (is_count ? spare : 0), "", text.text);
        }
        gap = is_count ? 0 : spare;
    }
    if (stream != NULL) {
        (void)fputc('\n', stream);
    }
}

static void print_comparison(const comparison *group) {
    table layout = {.group = group};
    layout.metric_count = shown_metrics(group, layout.metrics);
    layout.status_count = shown_statuses(group, layout.statuses);
    (void)escape_plain(stdout, group->label.data, SIZE_MAX);
    (void)fputs(": ", stdout);
    print_basis(stdout, group);
    (void)putchar('\n');
    for (int32_t pass = 0; pass < 2; pass++) {
        for (int64_t i = -1; i < method_count(group); i++) {
            print_row(pass == 0 ? NULL : stdout, &layout, i < 0 ? NULL : method_at(group, i));
        }
    }
    print_remarks(stdout, group, "* ", "\n");
    (void)putchar('\n');
}

bool summary_print(const char *const *paths, int64_t count, failure *why) {
    collection all = {0};
    const bool ok = collection_load(&all, paths, count, why);
    for (int64_t i = 0; ok && i < collection_count(&all); i++) {
        print_comparison(collection_at(&all, i));
    }
    if (ok) {
        (void)puts("Figures are median [lower quartile, upper quartile].");
    }
    collection_free(&all);
    return ok;
}
