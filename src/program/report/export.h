/* A results file as CSV. */
#ifndef LACAS_REPORT_EXPORT_H
#define LACAS_REPORT_EXPORT_H

#include "program/support/failure.h"

typedef struct export_settings {
    const char *output; /* NULL for stdout */
    bool paths, matrix; /* at most one of them */
    bool force;
} export_settings;

bool export_write(const char *path, const export_settings *settings, failure *why);

#endif
