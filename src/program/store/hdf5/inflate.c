/* Streams of stored blocks and fixed codes, as deflate_stream writes them, are read here. That is
 * several times quicker than zlib, which gets all the others. */
#include "program/store/hdf5/inflate.h"

#include "program/store/hdf5/adler.h"
#include "program/store/hdf5/deflate_format.h"

#define ZLIB_CONST
#include <zlib.h>

enum { END_SYMBOL = 256, LAST_SYMBOL = 285, DISTANCE_SYMBOLS = 30, WIDE_COPY = 16 };

typedef struct inflater {
    const uint8_t *packed;
    size_t bit, bit_count;
    uint8_t *planes;
    uint32_t done, size;
} inflater;

/* At least 57 of them. */
static inline uint64_t next_bits(const inflater *self) {
    return word_at(self->packed + self->bit / 8) >> self->bit % 8;
}

static inline uint32_t take_bits(inflater *self, uint32_t count) {
    const uint64_t bits = next_bits(self) & ((UINT64_C(1) << count) - 1);
    self->bit += count;
    return (uint32_t)bits;
}

static inline uint32_t take_symbol(inflater *self) {
    const uint64_t bits = next_bits(self);
    const uint32_t code = reversed((uint32_t)bits & 255, 8);
    self->bit += 7U + (code >= 48) + (code >= 200);
    return code < 48    ? END_SYMBOL + code / 2
           : code < 192 ? code - 48
           : code < 200 ? code + 88
                        : 2 * code + ((uint32_t)bits >> 8 & 1) - 256;
}

/* A symbol stands for the leading bits of a length or a distance, and the others follow it. */
static inline uint32_t take_value(inflater *self, uint32_t symbol, uint32_t leading) {
    const uint32_t extra = symbol >> leading > 0 ? (symbol >> leading) - 1 : 0;
    return (symbol - (extra << leading)) << extra | take_bits(self, extra);
}

static inline bool take_copy(inflater *self, uint32_t symbol) {
    const uint32_t length = symbol == LAST_SYMBOL
                                ? LONGEST_COPY
                                : SHORTEST_COPY + take_value(self, symbol - END_SYMBOL - 1, 2);
    const uint32_t distance_symbol = reversed(take_bits(self, 5), 5);
    const uint32_t distance = 1 + take_value(self, distance_symbol, 1);
    if (symbol > LAST_SYMBOL || distance_symbol >= DISTANCE_SYMBOLS || distance > self->done ||
        length > self->size - self->done) {
        return false;
    }
    uint8_t *to = self->planes + self->done;
    self->done += length;
    if (distance == 1) {
        memset(to, to[-1], length);
        return true;
    }
    for (uint32_t i = 0; distance >= WIDE_COPY && i < length; i += WIDE_COPY) {
        memcpy(to + i, to + i - distance, WIDE_COPY);
    }
    for (uint32_t i = 0; distance < WIDE_COPY && i < length; i++) {
        to[i] = *(to + i - distance);
    }
    return true;
}

static inline bool take_coded_block(inflater *self) {
    bool ok = true;
    while (ok && self->bit < self->bit_count) {
        const uint32_t symbol = take_symbol(self);
        if (symbol == END_SYMBOL) {
            return true;
        }
        ok = symbol > END_SYMBOL ? take_copy(self, symbol) : self->done < self->size;
        if (ok && symbol < END_SYMBOL) {
            self->planes[self->done++] = (uint8_t)symbol;
        }
    }
    return false;
}

static inline bool take_stored_block(inflater *self) {
    self->bit += -self->bit % 8;
    const uint32_t size = take_bits(self, 16);
    if ((take_bits(self, 16) ^ size) != LONGEST_STORED || size > self->size - self->done ||
        self->bit + 8 * (size_t)size > self->bit_count) {
        return false;
    }
    memcpy(self->planes + self->done, self->packed + self->bit / 8, size);
    self->done += size;
    self->bit += 8 * (size_t)size;
    return true;
}

/* These two return the bytes up to the checksum, or 0. */
static size_t inflate_quickly(inflater self) {
    bool ok = true;
    for (uint32_t header = 0; ok && (header & LAST_BLOCK) == 0;) {
        header = take_bits(&self, 3);
        const uint32_t kind = header & ~(uint32_t)LAST_BLOCK;
        ok = kind == CODED_BLOCK ? take_coded_block(&self)
                                 : kind == STORED_BLOCK && take_stored_block(&self);
    }
    return ok && self.done == self.size ? (self.bit + 7) / 8 : 0;
}

static size_t inflate_with_zlib(inflater self) {
    z_stream stream = {.next_in = self.packed + self.bit / 8,
                       .avail_in = (uInt)((self.bit_count - self.bit) / 8),
                       .next_out = self.planes,
                       .avail_out = self.size};
    /* A negative size of window leaves the header and the checksum to us. */
    if (inflateInit2(&stream, -MAX_WBITS) != Z_OK) {
        return 0;
    }
    const bool ok = inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.avail_out == 0;
    (void)inflateEnd(&stream);
    return ok ? self.bit / 8 + stream.total_in : 0;
}

bool inflate_chunk(const uint8_t *packed, size_t packed_size, uint8_t *planes, uint32_t size) {
    const inflater blocks = {packed, 16, 8 * packed_size, planes, 0, size};
    /* The widest window, no dictionary, and the header's own check. */
    if (packed_size < 2 || packed[0] != (ZLIB_HEADER & 255) || (packed[1] & 32) != 0 ||
        (packed[0] * 256 + packed[1]) % 31 != 0) {
        return false;
    }
    size_t end = inflate_quickly(blocks);
    end = end > 0 ? end : inflate_with_zlib(blocks);
    return end > 0 && end + 4 <= packed_size &&
           __builtin_bswap32((uint32_t)word_at(packed + end)) == adler_add(1, planes, size);
}

static void join_words(const uint8_t *restrict planes, size_t stride, size_t count,
                       uint8_t *restrict words) {
    for (size_t i = 0; i < count; i++) {
        for (size_t byte = 0; byte < WORD; byte++) {
            words[i * WORD + byte] = planes[byte * stride + i];
        }
    }
}

void inflate_join_planes(const uint8_t *planes, size_t stride, size_t element_size, size_t count,
                         uint8_t *elements) {
    if (element_size == WORD) {
        join_words(planes, stride, count, elements);
    } else {
        memcpy(elements, planes, count);
    }
}
