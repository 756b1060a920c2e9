#include "program/batch/progress.h"

#include "program/support/text.h"
#include "solver/base/clock.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { FIRST_LOG_LINE = 10, LOG_INTERVAL = 60, LONGEST_BAR = 40 };

typedef struct short_text {
    char text[40];
} short_text;

progress progress_begin(int64_t total, int64_t earlier, bool quiet) {
    const char *kind = getenv("TERM");
    const bool terminal = isatty(STDERR_FILENO) && (kind == NULL || strcmp(kind, "dumb") != 0);
    const double now = clock_seconds();
    return (progress){total,    earlier,
                      now,      quiet ? INFINITY : now + (terminal ? 0 : FIRST_LOG_LINE),
                      terminal, false};
}

static short_text duration_text(double seconds) {
    short_text out = {"unknown"};
    const int64_t whole = seconds < 1e9 ? (int64_t)seconds : 0;
    if (seconds < 60) {
        (void)snprintf(out.text, sizeof out.text, "%.*f s", seconds < 10 ? 2 : 0, seconds);
    } else if (seconds < 1e9) {
        (void)snprintf(out.text, sizeof out.text, "%" PRId64 ":%02d:%02d", whole / 3600,
                       (int)(whole / 60 % 60), (int)(whole % 60));
    }
    return out;
}

static short_text rate_text(double rate) {
    short_text out;
    (void)snprintf(out.text, sizeof out.text, rate < 100 ? "%.3g/s" : "%.0f/s", rate);
    return out;
}

static void draw_bar(double share, const char *figures) {
    struct winsize size = {0};
    const int32_t columns =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
    const int32_t width =
        max_int32(0, min_int32(LONGEST_BAR, columns - 4 - (int32_t)strlen(figures)));
    char bar[LONGEST_BAR + 1] = "";
    for (int32_t i = 0; i < width; i++) {
        bar[i] = i < share * width ? '#' : '.';
    }
    (void)fprintf(stderr, "\r[%s] %.*s\033[K", bar, max_int32(columns - 4, 0), figures);
}

void progress_update(progress *meter, int64_t solved, bool is_building) {
    const double now = clock_seconds();
    const bool has_moved = solved != meter->last_solved;
    meter->last_solved = solved;
    if (now < meter->next_report) {
        return;
    }
    const int64_t done = meter->earlier + solved;
    const double share = (double)done / (double)max_int64(meter->total, 1);
    const double rate = (double)solved / (now - meter->began);
    char figures[200];
    const int used = snprintf(figures, sizeof figures, "%3.0f%%  %" PRId64 "/%" PRId64 "  ",
                              floor(100 * share), done, meter->total);
    /* Among many small worlds some index is always under way, and the rate says more. */
    if (is_building && !has_moved) {
        (void)snprintf(figures + used, sizeof figures - (size_t)used, "building an index");
    } else {
        (void)snprintf(figures + used, sizeof figures - (size_t)used, "%s  time left %s",
                       rate_text(rate).text,
                       duration_text((double)(meter->total - done) / rate).text);
    }
    if (meter->terminal) {
        draw_bar(share, figures);
        meter->drawn = true;
    } else {
        (void)fprintf(stderr, "%s\n", figures);
    }
    meter->next_report = now + (meter->terminal ? 0.09 : LOG_INTERVAL);
}

void progress_clear(progress *meter) {
    if (meter->drawn) {
        (void)fputs("\r\033[K", stderr);
    }
    meter->drawn = false;
}

static void print_blocked(const tally *counts) {
    const char *separator = " (";
    if (counts->start_blocked > 0) {
        (void)fprintf(stderr, "%s%" PRId64 " %s", separator, counts->start_blocked,
                      lacas_reason_name(LACAS_REASON_START_BLOCKED));
        separator = ", ";
    }
    if (counts->goal_blocked > 0) {
        (void)fprintf(stderr, "%s%" PRId64 " %s", separator, counts->goal_blocked,
                      lacas_reason_name(LACAS_REASON_GOAL_BLOCKED));
    }
    (void)fputs(counts->start_blocked + counts->goal_blocked > 0 ? ")" : "", stderr);
}

void progress_summarise(const progress *meter, int64_t solved, int64_t threads, const tally *counts,
                        const char *output) {
    const double seconds = clock_seconds() - meter->began;
    (void)fprintf(stderr, "%s: %" PRId64 " instance%s in %s (%s, %" PRId64 " thread%s)", output,
                  solved, plural(solved), duration_text(seconds).text,
                  rate_text((double)solved / seconds).text, threads, plural(threads));
    if (meter->earlier > 0) {
        (void)fprintf(stderr, ", after %" PRId64 " done earlier", meter->earlier);
    }
    const char *separator = "\n  ";
    for (int32_t status = 0; status < STATUS_COUNT; status++) {
        if (counts->statuses[status] > 0) {
            (void)fprintf(stderr, "%s%" PRId64 " %s", separator, counts->statuses[status],
                          lacas_status_name(status));
            separator = ", ";
        }
        if (status == LACAS_FEASIBLE && counts->within_gap > 0) {
            (void)fprintf(stderr, " (%" PRId64 " within the gap)", counts->within_gap);
        }
        if (status == LACAS_NO_SOLUTION) {
            print_blocked(counts);
        }
    }
    if (counts->cut_short > 0) {
        (void)fprintf(stderr, "; a limit stopped %" PRId64, counts->cut_short);
    }
    (void)fputc('\n', stderr);
}

void progress_summarise_indexes(const index_record *built) {
    if (built->total == built->counts[LACAS_INDEX_NONE] && built->time < 1) {
        return;
    }
    const char *separator = built->total == 1 ? "  index: " : "  indexes: ";
    for (int32_t kind = 0; kind < INDEX_KINDS; kind++) {
        if (built->counts[kind] > 0) {
            (void)(built->total == 1 ? fprintf(stderr, "%s%s", separator, lacas_index_name(kind))
                                     : fprintf(stderr, "%s%" PRId64 " %s", separator,
                                               built->counts[kind], lacas_index_name(kind)));
            separator = ", ";
        }
    }
    (void)fprintf(stderr, "; %s%.1f MB, built in %s%s\n", built->total == 1 ? "" : "at most ",
                  (double)built->largest / 0x1p20, duration_text(built->time).text,
                  built->total == 1 ? "" : " in all");
}
