/* Reads results files into comparisons, and measures them. */
#ifndef LACAS_REPORT_COLLECTION_H
#define LACAS_REPORT_COLLECTION_H

#include "program/report/comparison.h"

bool collection_load(collection *all, const char *const *paths, int64_t count, failure *why);

void collection_free(collection *all);

#endif
