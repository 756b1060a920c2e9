/* Takes the place of this folder's other files in a build without GDAL. Nothing can be opened, so
 * the functions that take something open are never reached. */
#include "program/import/gdal/image.h"
#include "program/import/gdal/layer.h"
#include "program/import/gdal/overlay.h"
#include "program/import/gdal/package.h"
#include "program/import/gdal/projection.h"
#include "program/import/gdal/ring_union.h"
#include "program/import/gdal/row_filter.h"
#include "program/import/gdal/way_back.h"
#include "program/import/gdal/wkt.h"

#include <stdlib.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"
// NOLINTBEGIN(misc-unused-parameters,readability-non-const-parameter)

static bool needs_gdal(const char *purpose, failure *why) {
    return FAIL(why,
                "%s needs GDAL 3.4 or later, and this lacas was built without it; install "
                "libgdal-dev and build again",
                purpose);
}

bool wkt_read(const char *text, int64_t place, shapes *to, shape_losses *losses, failure *why) {
    return needs_gdal("reading WKT", why);
}

bool row_filter_pick(const text_rows *table, const char *condition, bool *is_picked, failure *why) {
    return needs_gdal("--where", why);
}

bool overlay_mend(const shapes *from, pins *touches, bool keeps_flat, shapes *to, mending *done,
                  failure *why) {
    return needs_gdal("mending polygons", why);
}

bool overlay_unite(const shapes *from, pins *touches, shapes *to, failure *why) {
    return needs_gdal("uniting polygons", why);
}

bool projection_run(const plane_request *request, attributes *root, buffer *notes, failure *why) {
    return needs_gdal("--crs", why);
}

layer *layer_open(const layer_request *request, failure *why) {
    (void)needs_gdal("reading a GIS file", why);
    return NULL;
}

way_back *way_back_open(const char *plane, const char *user, failure *why) {
    (void)needs_gdal("exporting paths that were projected", why);
    return NULL;
}

package *package_create(const char *path, package_settings settings, failure *why) {
    (void)needs_gdal("writing a GeoPackage", why);
    return NULL;
}

// clang-format off
void layer_close(layer *self) {}
void way_back_close(way_back *self) {}
void package_free(package *self) {}

bool layer_system(const layer *self, char **text, failure *why) { abort(); }
bool layer_next(layer *self, bool *found, failure *why) { abort(); }
int64_t layer_feature_id(const layer *self) { abort(); }
bool layer_read_shapes(const layer *self, shapes *to, shape_losses *losses, failure *why) { abort(); }
int32_t layer_field_count(const layer *self) { abort(); }
const char *layer_field_name(const layer *self, int32_t field) { abort(); }
const char *layer_field_text(layer *self, int32_t field) { abort(); }
const char *layer_warning(const layer *self) { abort(); }
bool way_back_points(way_back *self, const double *points, int64_t count, int32_t dimensions,
                     shapes *to, failure *why) { abort(); }
bool way_back_line(way_back *self, const point *points, int64_t count, shapes *to,
                   failure *why) { abort(); }
bool package_add(package *self, const line_feature *feature, failure *why) { abort(); }
bool package_finish(package *self, failure *why) { abort(); }
// clang-format on

// NOLINTEND(misc-unused-parameters,readability-non-const-parameter)

bool ring_union(const shapes *pieces, shapes *united, const char *purpose, failure *why) {
    (void)pieces, (void)united;
    return needs_gdal(purpose, why);
}

image *image_open(const char *path, image_shape *shape, failure *why) {
    (void)path, (void)shape;
    (void)needs_gdal("reading an image", why);
    return NULL;
}

const pixel *image_next_row(image *picture, failure *why) {
    (void)picture, (void)why;
    return NULL;
}

void image_close(image *picture) {
    (void)picture;
}
