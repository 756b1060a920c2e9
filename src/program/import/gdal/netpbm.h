/* What GDAL leaves out of PGM and PPM files: the value of white, and pixels written as text. */
#ifndef LACAS_IMPORT_GDAL_NETPBM_H
#define LACAS_IMPORT_GDAL_NETPBM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct netpbm_header {
    int32_t channels; /* 0 if the file is of another format */
    bool is_text;
    int64_t width, height, white; /* -1 if damaged */
} netpbm_header;

netpbm_header netpbm_read_header(FILE *file);

/* The next number of a header or of pixels as text, or -1. */
int64_t netpbm_read_number(FILE *file);

#endif
