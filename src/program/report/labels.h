/* Short names that tell runs apart. */
#ifndef LACAS_REPORT_LABELS_H
#define LACAS_REPORT_LABELS_H

#include "program/report/comparison.h"

/* Replaces `label` with the algorithm, and the options in which the run differs from the others
 * with that algorithm. `paths` name the runs where nothing else does. False when out of memory. */
bool label_run(const attributes *const *runs, const char *const *paths, int64_t count,
               int64_t index, buffer *label);

/* Labels every comparison and method. */
bool label_collection(collection *all);

/* The number of options, the algorithm among them, in which two runs differ. `*last` names the last
 * of them. */
int32_t count_differences(const attributes *first, const attributes *second, const char **last);

#endif
