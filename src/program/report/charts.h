/* The figures of a report, each for one input. */
#ifndef LACAS_REPORT_CHARTS_H
#define LACAS_REPORT_CHARTS_H

#include "program/report/comparison.h"
#include "program/report/projection.h"

#include <stdio.h>

enum { CHART_WIDTH = 1040, PANELS = 3 };

/* What the panels of a chart show: time, cost and connect calls. Cost is a ratio where there is
 * one. */
static inline metric panel_metric(const comparison *group, int32_t panel) {
    const metric cost = is_measured(group, METRIC_RATIO) ? METRIC_RATIO : METRIC_COST;
    return panel == 0 ? METRIC_TIME : panel == 1 ? cost : METRIC_CALLS;
}

/* Solved shares, and box plots of time, cost and connect calls. */
void chart_overview(FILE *stream, const comparison *group);

/* Cost against time, from the traces. */
bool chart_anytime(FILE *stream, const comparison *group, failure *why);

/* One figure for each set of methods that differ in a single numeric option. */
bool chart_sweeps(FILE *stream, const comparison *group, failure *why);

/* The paths on one instance, if the input is at hand. A world that lacks the axes is drawn with its
 * first two. */
bool chart_sample(FILE *stream, const comparison *group, view_axes axes, failure *why);

#endif
