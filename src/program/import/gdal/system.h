/* Coordinate systems, and transformations between them. For this folder alone. Elsewhere a system
 * is a text: a code such as EPSG:4326, a PROJ string, or WKT. */
#ifndef LACAS_IMPORT_GDAL_SYSTEM_H
#define LACAS_IMPORT_GDAL_SYSTEM_H

#include "program/import/gdal/library.h"
#include "solver/geometry/point.h"

/* East comes before north in all of them. Zero-initialise it. */
typedef struct coordinate_system {
    const gdal_library *gdal;
    OGRSpatialReferenceH handle;
    double seam;   /* 180 degrees in its unit, or 0 if it is projected */
    double metres; /* in its unit; for an angle, along a meridian */
} coordinate_system;

/* Never takes the text for a file's name or a URL. */
bool system_parse(coordinate_system *made, const char *text, failure *why);

/* Leaves `made` without a handle if the system has no place on the globe. */
bool system_copy(coordinate_system *made, const gdal_library *gdal, OGRSpatialReferenceH handle,
                 failure *why);

/* Longitude and latitude in degrees, on another system's datum. */
bool system_degrees_of(coordinate_system *made, const coordinate_system *other, failure *why);

/* A conformal plane in metres that has this scale at its centre. */
bool system_stereographic(coordinate_system *made, const coordinate_system *degrees, point centre,
                          double scale, failure *why);

/* What a GeoPackage calls a plane that has no place on the globe. */
bool system_unknown_plane(coordinate_system *made, const gdal_library *gdal, failure *why);

/* The shortest text for it, to be freed. NULL when out of memory. */
char *system_text(const coordinate_system *self);

const char *system_name(const coordinate_system *self);
bool system_is_same(const coordinate_system *first, const coordinate_system *second);
void system_free(coordinate_system *self);

/* Zero-initialise it. It borrows the systems. */
typedef struct transformation {
    const coordinate_system *from, *to;
    OGRCoordinateTransformationH handle; /* NULL if they are the same */
} transformation;

bool transformation_open(transformation *self, const coordinate_system *from,
                         const coordinate_system *to, failure *why);

/* In place. A point that has no image becomes NaN. */
void transformation_apply(const transformation *self, point *points, int64_t count);

void transformation_close(transformation *self);

#endif
