/* GDAL reads the first of several GeoJSON objects that share a line or have commas between them,
 * and drops the others without a word. This finds such a joint by counting braces. */
#ifndef LACAS_IMPORT_TABLE_JSON_JOINTS_H
#define LACAS_IMPORT_TABLE_JSON_JOINTS_H

#include "program/support/failure.h"
#include "solver/base/buffer.h"

/* Looks at `content`, or at the file if that is empty. */
bool json_joints_check(const char *path, const buffer *content, failure *why);

#endif
