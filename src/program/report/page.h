/* The report: one HTML page that needs nothing else. */
#ifndef LACAS_REPORT_PAGE_H
#define LACAS_REPORT_PAGE_H

#include "program/support/failure.h"

#include <stdint.h>

typedef struct page_settings {
    const char *output;
    const char *title; /* optional */
    bool force;
    const char *axes; /* optional */
} page_settings;

bool page_write(const char *const *paths, int64_t count, const page_settings *settings,
                failure *why);

#endif
