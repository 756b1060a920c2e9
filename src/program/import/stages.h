/* Makes a problem from users' files, in stages: reading, projecting, obstacles, locations, queries.
 */
#ifndef LACAS_IMPORT_STAGES_H
#define LACAS_IMPORT_STAGES_H

#include "program/import/settings.h"

/* For settings without `groups` that import_check_settings accepts. */
bool stages_run(const import_settings *settings, problem *made, failure *why);

#endif
