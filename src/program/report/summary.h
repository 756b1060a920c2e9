/* A table for each input, on stdout. */
#ifndef LACAS_REPORT_SUMMARY_H
#define LACAS_REPORT_SUMMARY_H

#include "program/support/failure.h"

#include <stdint.h>

bool summary_print(const char *const *paths, int64_t count, failure *why);

#endif
