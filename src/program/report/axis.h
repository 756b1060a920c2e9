/* A chart's axis: round ticks over a range of values, placed between two pixels. */
#ifndef LACAS_REPORT_AXIS_H
#define LACAS_REPORT_AXIS_H

#include "program/report/figures.h"

enum { MOST_TICKS = 32 };

typedef struct axis {
    metric kind; /* how its ticks are written */
    bool logarithmic;
    double low, high;
    double from, to;
    double ticks[MOST_TICKS];
    int32_t tick_count;
} axis;

/* Include the values, and then settle it. */
axis axis_begin(metric kind, bool logarithmic, double from, double to);
void axis_include(axis *scale, double value);
void axis_settle(axis *scale, int32_t most_ticks);

/* Instead of settling it: exactly this range, with a tick at each multiple of `step`. */
void axis_span(axis *scale, double low, double high, double step);

/* 2, 5 or 10 times a power of ten, and no less than `least`. */
double axis_round_step(double least);

figure axis_tick_text(const axis *scale, int32_t index);

/* Values outside the range land on its ends. */
double axis_place(const axis *scale, double value);

/* Grid lines between two pixels across the axis, with their labels. */
void axis_draw_horizontal(FILE *stream, const axis *scale, double top, double bottom,
                          const char *title);
void axis_draw_vertical(FILE *stream, const axis *scale, double left, double right,
                        const char *title);

#endif
