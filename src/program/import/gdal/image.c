#include "program/import/gdal/image.h"

#include "lacas.h"
#include "program/import/gdal/library.h"
#include "program/import/gdal/netpbm.h"
#include "solver/base/buffer.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { MOST_CHANNELS = 4 };

struct image {
    const gdal_library *gdal;
    const char *path;
    FILE *file;
    GDALDatasetH dataset; /* NULL if the pixels are text */
    image_shape shape;
    int32_t channels;
    GDALColorTableH palette; /* optional */
    bool has_key;            /* one colour stands for a transparent pixel */
    double key[MOST_CHANNELS];
    int64_t row;
    buffer values, pixels; /* of one row */
};

static bool add_drivers(failure *why) {
    static const char *const functions[] = {"GDALRegister_PNM", "GDALRegister_PNG",
                                            "GDALRegister_BMP", "GDALRegister_JPEG",
                                            "GDALRegister_GIF", "GDALRegister_GTiff"};
    bool any = false;
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        any |= gdal_add_driver(functions[i], why);
    }
    return any;
}

/* GDAL is given no file beside the image, and no name that it could take for anything but a file.
 */
static bool open_dataset(image *self, failure *why) {
    static const char *const drivers[] = {"PNM", "PNG", "BMP", "JPEG", "GIF", "GTiff", NULL};
    static const char *const no_siblings[] = {"", NULL};
    char *whole_path = realpath(self->path, NULL);
    bool ok =
        (whole_path != NULL || FAIL_ERRNO(why, "cannot read %s", self->path)) && add_drivers(why);
    (void)gdal_take_error();
    self->dataset = ok ? self->gdal->GDALOpenEx(whole_path, GDAL_OF_RASTER | GDAL_OF_READONLY,
                                                drivers, NULL, no_siblings)
                       : NULL;
    free(whole_path);
    const char *cause = gdal_take_error();
    (void)gdal_take_warning();
    return ok && (self->dataset != NULL ||
                  FAIL(why, "%s is not a whole PGM, PPM, PNG, BMP, JPEG, GIF or TIFF image%s%s",
                       self->path, cause != NULL ? ": " : "", cause != NULL ? cause : ""));
}

static void describe_palette(image *self) {
    self->shape.white = UINT8_MAX;
    for (int i = 0; i < self->gdal->GDALGetColorEntryCount(self->palette); i++) {
        self->shape.has_alpha |= self->gdal->GDALGetColorEntry(self->palette, i)->c4 < UINT8_MAX;
    }
}

static void find_key(image *self) {
    self->has_key = self->channels % 2 == 1;
    for (int32_t i = 0; self->has_key && i < self->channels; i++) {
        int is_set = 0;
        self->key[i] = self->gdal->GDALGetRasterNoDataValue(
            self->gdal->GDALGetRasterBand(self->dataset, i + 1), &is_set);
        self->has_key = is_set != 0;
    }
    self->shape.has_alpha = self->has_key || self->channels % 2 == 0;
}

static bool describe_dataset(image *self, failure *why) {
    const gdal_library *gdal = self->gdal;
    self->shape.width = gdal->GDALGetRasterXSize(self->dataset);
    self->shape.height = gdal->GDALGetRasterYSize(self->dataset);
    self->channels = gdal->GDALGetRasterCount(self->dataset);
    GDALRasterBandH band = self->channels > 0 ? gdal->GDALGetRasterBand(self->dataset, 1) : NULL;
    const GDALDataType type = band != NULL ? gdal->GDALGetRasterDataType(band) : GDT_Unknown;
    if ((type != GDT_Byte && type != GDT_UInt16) || self->channels > MOST_CHANNELS) {
        return FAIL(why, "%s is not a grey or colour image of 16 bits or fewer", self->path);
    }
    const char *bits = gdal->GDALGetMetadataItem(band, "NBITS", "IMAGE_STRUCTURE");
    const int64_t depth = type == GDT_Byte ? 8 : 16;
    self->shape.white =
        (1 << (bits != NULL ? min_int64(strtol(bits, NULL, 10), depth) : depth)) - 1;
    self->palette = self->channels == 1 ? gdal->GDALGetRasterColorTable(band) : NULL;
    (self->palette != NULL ? describe_palette : find_key)(self);
    return true;
}

static bool describe(image *self, failure *why) {
    const netpbm_header header = netpbm_read_header(self->file);
    if (header.channels > 0 &&
        (header.width < 1 || header.height < 1 || header.white < 1 || header.white > UINT16_MAX)) {
        return FAIL(why, "%s does not begin with a width, a height and a greatest value up to %d",
                    self->path, UINT16_MAX);
    }
    self->channels = header.channels;
    self->shape = (image_shape){header.width, header.height};
    if (!header.is_text && !(open_dataset(self, why) && describe_dataset(self, why))) {
        return false;
    }
    self->shape.white = header.channels > 0 ? (int32_t)header.white : self->shape.white;
    return (max_int64(self->shape.width, self->shape.height) <= LACAS_MAX_GRID_SIDE &&
            self->shape.width * self->shape.height <= LACAS_MAX_CELLS) ||
           FAIL(why, "%s has more than %d pixels, or than %d on a side", self->path,
                LACAS_MAX_CELLS, LACAS_MAX_GRID_SIDE);
}

/* A pipe could not be read twice, and opening one may wait for ever. */
static bool open_file(image *self, failure *why) {
    struct stat status;
    if (stat(self->path, &status) == 0 && !S_ISREG(status.st_mode)) {
        return FAIL(why, "%s is not an ordinary file", self->path);
    }
    self->file = fopen(self->path, "rbe");
    return self->file != NULL || FAIL_ERRNO(why, "cannot read %s", self->path);
}

image *image_open(const char *path, image_shape *shape, failure *why) {
    image *self = calloc(1, sizeof *self);
    if (self == NULL) {
        (void)FAIL_MEMORY(why);
        return NULL;
    }
    self->path = path;
    self->gdal = gdal_load("reading an image", why);
    if (self->gdal == NULL || !open_file(self, why) || !describe(self, why) ||
        !((buffer_extend(&self->values, self->shape.width * self->channels, sizeof(uint16_t)) &&
           buffer_extend(&self->pixels, self->shape.width, sizeof(pixel))) ||
          FAIL_MEMORY(why))) {
        image_close(self);
        return NULL;
    }
    *shape = self->shape;
    return self;
}

static bool read_text_values(const image *self, failure *why) {
    uint16_t *values = self->values.data;
    for (int64_t i = 0; i < self->shape.width * self->channels; i++) {
        const int64_t value = netpbm_read_number(self->file);
        if (value < 0 || value > UINT16_MAX) {
            return FAIL(why, "a value is missing or damaged");
        }
        values[i] = (uint16_t)value;
    }
    return true;
}

/* A JPEG that ends early gives only a warning. */
static bool read_values(const image *self, failure *why) {
    const int width = (int)self->shape.width;
    const int size = sizeof(uint16_t);
    const CPLErr outcome = self->gdal->GDALDatasetRasterIO(
        self->dataset, GF_Read, 0, (int)self->row, width, 1, self->values.data, width, 1,
        GDT_UInt16, self->channels, NULL, size * self->channels, 0, size);
    const char *cause = outcome != CE_None ? gdal_take_error() : gdal_take_warning();
    return (outcome == CE_None && cause == NULL) ||
           FAIL(why, "%s", cause != NULL ? cause : "it cannot be read");
}

static bool look_up(const image *self, uint16_t index, pixel *colour, failure *why) {
    const GDALColorEntry *entry = self->gdal->GDALGetColorEntry(self->palette, index);
    if (entry == NULL) {
        return FAIL(why, "the palette has no colour %d", index);
    }
    *colour =
        (pixel){(uint16_t)entry->c1, (uint16_t)entry->c2, (uint16_t)entry->c3, (uint16_t)entry->c4};
    return true;
}

static bool compose(const image *self, const uint16_t *values, pixel *colour, failure *why) {
    const int32_t step = self->channels >= 3;
    const uint16_t white = (uint16_t)self->shape.white;
    const bool is_key = self->has_key && values[0] == self->key[0] &&
                        values[step] == self->key[step] && values[2 * step] == self->key[2 * step];
    *colour = (pixel){values[0], values[step], values[2 * step],
                      self->channels % 2 == 0 ? values[self->channels - 1]
                      : is_key                ? 0
                                              : white};
    return (colour->red <= white && colour->green <= white && colour->blue <= white) ||
           FAIL(why, "a value is above the greatest that the header allows, %d", white);
}

const pixel *image_next_row(image *picture, failure *why) {
    const uint16_t *values = picture->values.data;
    pixel *pixels = picture->pixels.data;
    bool ok = (picture->dataset != NULL ? read_values : read_text_values)(picture, why);
    for (int64_t x = 0; ok && x < picture->shape.width; x++) {
        ok = picture->palette != NULL
                 ? look_up(picture, values[x], &pixels[x], why)
                 : compose(picture, values + x * picture->channels, &pixels[x], why);
    }
    picture->row++;
    if (!ok) {
        failure_set(why, "%s: row %" PRId64 ": %s", picture->path, picture->row, why->message);
    }
    return ok ? pixels : NULL;
}

void image_close(image *picture) {
    if (picture == NULL) {
        return;
    }
    if (picture->dataset != NULL) {
        (void)picture->gdal->GDALClose(picture->dataset);
    }
    if (picture->file != NULL) {
        (void)fclose(picture->file);
    }
    buffer_free(&picture->values);
    buffer_free(&picture->pixels);
    free(picture);
}
