/* The root attributes that place an instance file on the globe, and that its results inherit. A
 * system is a code such as EPSG:4326, a PROJ string, or WKT. */
#ifndef LACAS_SUPPORT_SYSTEMS_H
#define LACAS_SUPPORT_SYSTEMS_H

#include "program/support/attributes.h"

#define WGS84 "EPSG:4326"

#define PLANE_SYSTEM "crs"       /* of the stored coordinates */
#define USER_SYSTEM "source_crs" /* of the files that were imported */
#define SCALE_ERROR "scale_error"

/* The system of the stored coordinates. NULL if there is none, or if its text has none of those
 * forms, as when the author of a file used the name for a remark. */
const char *systems_plane(const attributes *root);

/* Whether the stored coordinates were projected from others. */
bool systems_differ(const attributes *root);

/* Only if both name one, since release 0.1.0 copied none into its results. */
bool systems_conflict(const attributes *first, const attributes *second);

/* A code such as 4326 or epsg:4326 gets its usual spelling. False when out of memory. */
bool systems_copy(attributes *to, const attributes *from);

#endif
