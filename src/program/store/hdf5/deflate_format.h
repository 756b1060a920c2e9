/* What writing and reading a zlib stream (RFC 1950 and 1951) have in common. */
#ifndef LACAS_STORE_HDF5_DEFLATE_FORMAT_H
#define LACAS_STORE_HDF5_DEFLATE_FORMAT_H

#include <stdint.h>
#include <string.h>

enum { ZLIB_HEADER = 0x0178 }; /* the widest window, and the quickest level */
enum { SHORTEST_COPY = 3, LONGEST_COPY = 258, FARTHEST_COPY = 32768, LONGEST_STORED = 65535 };
enum { STORED_BLOCK = 0, CODED_BLOCK = 2, LAST_BLOCK = 1, END_CODE_BITS = 7, WORD = 8 };

static inline uint64_t word_at(const uint8_t *bytes) {
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return word;
}

/* Huffman codes go from their highest bit, unlike everything else. At most 8 bits. */
static inline uint32_t reversed(uint32_t code, uint32_t count) {
    const uint64_t spread = code * UINT64_C(0x80200802) & UINT64_C(0x0884422110);
    return (uint32_t)(spread * UINT64_C(0x0101010101) >> 32 & 255) >> (8 - count);
}

#endif
