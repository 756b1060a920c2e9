/* Takes the place of this folder's other files in a build without GDAL. */
#include "program/import/gdal/wkt.h"

static bool needs_gdal(const char *purpose, failure *why) {
    return FAIL(
        why,
        "%s needs GDAL, and this lacas was built without it; install libgdal-dev and build again",
        purpose);
}

bool wkt_read(const char *text, buffer *vertices, failure *why) {
    (void)text;
    (void)vertices;
    return needs_gdal("reading WKT", why);
}
