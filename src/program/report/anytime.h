/* Each method's cost against time, as a median over the instances of a comparison. */
#ifndef LACAS_REPORT_ANYTIME_H
#define LACAS_REPORT_ANYTIME_H

#include "program/report/axis.h"

/* Evenly spaced along the axis of time. */
enum { MOMENTS = 160 };

typedef struct curve {
    double ratios[MOMENTS]; /* infinite while half of the instances have no path */
    bool improves;          /* whether the method ever found a second path */
} curve;

/* Settles the axis, and fills in a curve for each method. Of very many instances it takes an even
 * sample, whose size goes to `*instances`. */
bool anytime_trace(const comparison *group, axis *time, curve *curves, int64_t *instances,
                   failure *why);

double anytime_moment(const axis *time, int32_t moment);

#endif
