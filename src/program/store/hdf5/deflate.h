/* HDF5's shuffle and deflate filters, applied here so that they can run outside the HDF5 lock. */
#ifndef LACAS_STORE_HDF5_DEFLATE_H
#define LACAS_STORE_HDF5_DEFLATE_H

#include "solver/base/buffer.h"

typedef enum compression {
    COMPRESSION_QUICK,   /* finds long repeats only */
    COMPRESSION_THOROUGH /* zlib's own first level */
} compression;

/* Replaces `packed` with a chunk as those filters would store it. Elements have 1 or 8 bytes. False
 * when out of memory. */
bool deflate_chunk(const buffer *chunk, size_t element_size, compression effort, buffer *scratch,
                   buffer *packed);

#endif
