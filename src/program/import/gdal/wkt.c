#include "program/import/gdal/wkt.h"

#include "program/import/gdal/geometry.h"

#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\n"

/* GDAL splits a longer one in two. */
enum { LONGEST_NUMBER = 63 };

/* GDAL reads as much of a number as it can, so 1.5.2 would pass for 1.5. */
static bool check_numbers(const char *text, failure *why) {
    while (*(text += strspn(text, BLANKS "(),")) != '\0') {
        const size_t length = strcspn(text, BLANKS "(),");
        char *end = NULL;
        (void)strtod(text, &end);
        if (strchr("0123456789+-.", *text) != NULL &&
            (end != text + length || length > LONGEST_NUMBER)) {
            return FAIL(why, "'%.*s' is not a number of at most %d characters",
                        length > LONGEST_NUMBER ? LONGEST_NUMBER : (int)length, text,
                        LONGEST_NUMBER);
        }
        text += length;
    }
    return true;
}

bool wkt_read(const char *text, int64_t place, shapes *to, shape_losses *losses, failure *why) {
    const gdal_library *gdal = gdal_load("reading WKT", why);
    if (gdal == NULL || !check_numbers(text, why)) {
        return false;
    }
    /* GDAL moves this past what it has read, and leaves the text as it is. */
    char *rest = (char *)text;
    OGRGeometryH geometry = NULL;
    const bool ok = (gdal->OGR_G_CreateFromWkt(&rest, NULL, &geometry) == OGRERR_NONE &&
                             rest[strspn(rest, BLANKS)] == '\0'
                         ? geometry_read(gdal, geometry, place, to, losses, why)
                         : FAIL(why, "'%.60s' is not valid WKT", text));
    gdal->OGR_G_DestroyGeometry(geometry);
    return ok;
}
