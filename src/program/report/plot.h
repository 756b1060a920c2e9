/* An SVG file of one instance and its results. */
#ifndef LACAS_REPORT_PLOT_H
#define LACAS_REPORT_PLOT_H

#include "program/store/instances/instance_reader.h"

typedef struct plot_settings {
    const char *output;
    int64_t instance;
    const char *python;
    const char *oracle;
    const char *axes; /* optional */
    instance_layout layout;
    bool tree;
    bool force;
} plot_settings;

/* `paths` holds the instance file, and then any results files. */
bool plot_write(const char *const *paths, int64_t count, const plot_settings *settings,
                failure *why);

#endif
