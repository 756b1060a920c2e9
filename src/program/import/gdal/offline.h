/* Takes away each of the ways in which GDAL and PROJ reach the network. */
#ifndef LACAS_IMPORT_GDAL_OFFLINE_H
#define LACAS_IMPORT_GDAL_OFFLINE_H

#include "program/import/gdal/functions.h"

#include <stdbool.h>

/* For the whole process. False when out of memory. */
bool offline_enforce(const gdal_library *gdal);

#endif
