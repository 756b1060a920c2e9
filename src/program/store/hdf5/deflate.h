/* HDF5's shuffle and deflate filters, applied here so that they can run outside the HDF5 lock. */
#ifndef LACAS_STORE_HDF5_DEFLATE_H
#define LACAS_STORE_HDF5_DEFLATE_H

#include "solver/base/buffer.h"

/* Replaces `packed` with a chunk as those filters would store it. False when out of memory. */
bool deflate_chunk(const void *chunk, size_t size, size_t element_size, buffer *scratch,
                   buffer *packed);

#endif
