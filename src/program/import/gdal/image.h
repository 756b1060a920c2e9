/* Reads the pixels of an image, row by row. */
#ifndef LACAS_IMPORT_GDAL_IMAGE_H
#define LACAS_IMPORT_GDAL_IMAGE_H

#include "program/support/failure.h"

#include <stdint.h>

/* Each value runs from 0 to the image's `white`, which as an alpha is opaque. */
typedef struct pixel {
    uint16_t red, green, blue, alpha;
} pixel;

typedef struct image_shape {
    int64_t width, height;
    int32_t white;
    bool has_alpha;
} image_shape;

typedef struct image image;

/* PGM, PPM, PNG, BMP, JPEG, GIF or TIFF, of at most a grid's size. NULL on failure. */
image *image_open(const char *path, image_shape *shape, failure *why);

/* From the top down. Valid until the next call; NULL on failure. */
const pixel *image_next_row(image *picture, failure *why);

/* Accepts NULL. */
void image_close(image *picture);

#endif
