/* Converts users' files into an instance file. */
#ifndef LACAS_IMPORT_IMPORT_H
#define LACAS_IMPORT_IMPORT_H

#include "program/import/csv_import.h"

typedef struct import_settings {
    const char *output;
    csv_files tables;
    const char *map, *scenario;
    const char *groups;
    instance_layout layout;
    bool compress;
    bool force;
    bool quiet;
} import_settings;

/* Fails unless the settings name exactly one complete source. */
bool import_check_settings(const import_settings *settings, failure *why);

bool import_run(const import_settings *settings, failure *why);

#endif
