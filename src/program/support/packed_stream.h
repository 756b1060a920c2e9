/* A stream that gzips the text written to it, or turns its CSV into TSV, or both. */
#ifndef LACAS_SUPPORT_PACKED_STREAM_H
#define LACAS_SUPPORT_PACKED_STREAM_H

#include "program/support/file_format.h"

#include <stdio.h>

/* Creates the file. NULL on failure, with errno set. */
FILE *packed_stream_open(const char *path, text_packing packing);

#endif
