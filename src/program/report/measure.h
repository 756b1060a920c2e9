/* Chooses the instances on which methods are compared, and takes their figures. */
#ifndef LACAS_REPORT_MEASURE_H
#define LACAS_REPORT_MEASURE_H

#include "program/report/comparison.h"

/* The methods' states and the best costs must have been read. */
bool measure_comparison(comparison *group, failure *why);

#endif
