/* Converts users' files into an instance file. */
#ifndef LACAS_IMPORT_IMPORT_H
#define LACAS_IMPORT_IMPORT_H

#include "program/import/settings.h"

bool import_run(const import_settings *settings, failure *why);

#endif
