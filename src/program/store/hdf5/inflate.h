/* The reverse of deflate.h. */
#ifndef LACAS_STORE_HDF5_INFLATE_H
#define LACAS_STORE_HDF5_INFLATE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Words are moved whole, so both arrays need this much room beyond their sizes. */
enum { INFLATE_SLACK = 32 };

/* False unless `packed` is a sound zlib stream of just `size` bytes. */
bool inflate_chunk(const uint8_t *packed, size_t packed_size, uint8_t *planes, uint32_t size);

/* Joins `count` elements of 1 or 8 bytes from planes that lie `stride` apart. */
void inflate_join_planes(const uint8_t *planes, size_t stride, size_t element_size, size_t count,
                         uint8_t *elements);

#endif
