/* Writes a zlib stream (RFC 1950 and 1951) many times faster than zlib does. It codes long repeats
 * alone, with the format's fixed codes, and stores the rest as it is. */
#ifndef LACAS_STORE_HDF5_DEFLATE_STREAM_H
#define LACAS_STORE_HDF5_DEFLATE_STREAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct deflate_stream {
    uint8_t *next;
    uint64_t bits; /* fewer than 8 between calls, which belong at `next` */
    uint32_t bit_count;
    bool in_coded_block;
    uint32_t checksum;
} deflate_stream;

/* The room that `size` bytes may need, in a few pieces. */
static inline size_t deflate_stream_room(size_t size) {
    return size + size / 4 + 1024;
}

deflate_stream deflate_stream_begin(uint8_t *out);

/* Repeats are sought within one piece, which is not empty. */
void deflate_stream_add(deflate_stream *stream, const uint8_t *piece, uint32_t size);

/* Returns the end of what was written. */
uint8_t *deflate_stream_end(deflate_stream *stream);

#endif
