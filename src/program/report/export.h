/* A results file as CSV, or its paths as a GIS layer. */
#ifndef LACAS_REPORT_EXPORT_H
#define LACAS_REPORT_EXPORT_H

#include "program/support/file_format.h"

typedef struct export_settings {
    const char *output; /* NULL for stdout */
    bool paths, matrix; /* at most one of them */
    bool force;
} export_settings;

/* As the output's name asks. */
file_format export_format(const export_settings *settings);

bool export_write(const char *path, const export_settings *settings, failure *why);

#endif
