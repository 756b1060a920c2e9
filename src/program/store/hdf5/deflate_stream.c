#include "program/store/hdf5/deflate_stream.h"

#include "program/store/hdf5/adler.h"
#include "program/store/hdf5/deflate_format.h"

/* From this many bytes on, a stored block repays its header. */
enum { FEWEST_STORED = 24 };

/* A run of one value is copied from this far back, since zlib inflates nearer copies slowly. */
enum { RUN_DISTANCE = 32 };

enum { HASH_BITS = 12, MISSES_FOR_EACH_SKIP = 16 };

/* At most 56 bits. */
static inline void put_bits(deflate_stream *stream, uint64_t bits, uint32_t count) {
    stream->bits |= bits << stream->bit_count;
    stream->bit_count += count;
    memcpy(stream->next, &stream->bits, sizeof stream->bits);
    stream->next += stream->bit_count / 8;
    stream->bits >>= stream->bit_count & ~7U;
    stream->bit_count %= 8;
}

static inline void enter_coded_block(deflate_stream *stream) {
    put_bits(stream, stream->in_coded_block ? 0 : CODED_BLOCK, stream->in_coded_block ? 0 : 3);
    stream->in_coded_block = true;
}

/* Begins a stored block, and leaves the stream at a whole byte. */
static inline void enter_stored_block(deflate_stream *stream, uint32_t header, uint32_t size) {
    put_bits(stream, 0, stream->in_coded_block ? END_CODE_BITS : 0);
    put_bits(stream, header, 3);
    put_bits(stream, 0, -stream->bit_count % 8);
    put_bits(stream, size | (size ^ LONGEST_STORED) << 16, 32);
    stream->in_coded_block = false;
}

static inline void put_literals(deflate_stream *stream, const uint8_t *bytes, uint32_t count) {
    while (count >= FEWEST_STORED) {
        const uint32_t size = count < LONGEST_STORED ? count : LONGEST_STORED;
        enter_stored_block(stream, STORED_BLOCK, size);
        stream->next = mempcpy(stream->next, bytes, size);
        bytes += size;
        count -= size;
    }
    enter_coded_block(stream);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t is_long = bytes[i] >= 144;
        const uint32_t code = reversed(is_long ? bytes[i] : bytes[i] + 48U, 8);
        put_bits(stream, code << is_long | is_long, 8 + is_long);
    }
}

/* Lengths and distances are a symbol for their leading bits, and then the `*extra` others. */
static inline uint32_t symbol_of(uint32_t value, uint32_t leading, uint32_t *extra) {
    *extra = 31 - (uint32_t)__builtin_clz(value | 1U << leading) - leading;
    return (*extra << leading) + (value >> *extra);
}

static inline void put_length(deflate_stream *stream, uint32_t length) {
    const uint32_t value = length - SHORTEST_COPY;
    uint32_t extra = 0;
    const uint32_t symbol = length == LONGEST_COPY ? 29 : 1 + symbol_of(value, 2, &extra);
    const uint32_t count = symbol < 24 ? 7 : 8;
    const uint32_t code = reversed(symbol < 24 ? symbol : symbol + 168, count);
    put_bits(stream, code | (value & ((1U << extra) - 1)) << count, count + extra);
}

static inline void put_copy(deflate_stream *stream, uint32_t length, uint32_t distance) {
    uint32_t extra = 0;
    const uint32_t symbol = symbol_of(distance - 1, 1, &extra);
    const uint32_t code = reversed(symbol, 5) | ((distance - 1) & ((1U << extra) - 1)) << 5;
    for (; length >= LONGEST_COPY + SHORTEST_COPY; length -= LONGEST_COPY) {
        put_length(stream, LONGEST_COPY);
        put_bits(stream, code, 5 + extra);
    }
    while (length > 0) {
        const uint32_t part = length <= LONGEST_COPY ? length : length - SHORTEST_COPY;
        put_length(stream, part);
        put_bits(stream, code, 5 + extra);
        length -= part;
    }
}

/* The first position from `at` on whose byte differs from the one `distance` before it. */
static uint32_t end_of_repeat(const uint8_t *bytes, uint32_t at, uint32_t distance, uint32_t size) {
    for (; at + WORD <= size; at += WORD) {
        const uint64_t change = word_at(bytes + at) ^ word_at(bytes + at - distance);
        if (change != 0) {
            return at + (uint32_t)__builtin_ctzll(change) / 8;
        }
    }
    while (at < size && bytes[at] == bytes[at - distance]) {
        at++;
    }
    return at;
}

/* Looks each word up among the earlier ones, in longer steps while it finds none. */
static void put_varied(deflate_stream *target, const uint8_t *bytes, uint32_t size) {
    deflate_stream stream = *target; /* a copy can live in registers */
    uint32_t last_seen[1 << HASH_BITS] = {0};
    uint32_t written = 0;
    for (uint32_t at = 1, misses = 0; at + WORD <= size;) {
        const uint64_t word = word_at(bytes + at);
        uint32_t *slot = &last_seen[word * UINT64_C(0x9e3779b97f4a7c15) >> (64 - HASH_BITS)];
        const uint32_t distance = at - *slot;
        *slot = at;
        if (word != word_at(bytes + at - distance) || distance > FARTHEST_COPY) {
            at += 1 + misses++ / MISSES_FOR_EACH_SKIP;
            continue;
        }
        const uint32_t end = end_of_repeat(bytes, at + WORD, distance, size);
        while (at > written && at > distance && bytes[at - 1] == bytes[at - 1 - distance]) {
            at--;
        }
        put_literals(&stream, bytes + written, at - written);
        put_copy(&stream, end - at, distance);
        at = written = end;
        misses = 0;
    }
    put_literals(&stream, bytes + written, size - written);
    *target = stream;
}

static void put_run(deflate_stream *target, const uint8_t *bytes, uint32_t size) {
    deflate_stream stream = *target;
    put_literals(&stream, bytes, 1);
    put_copy(&stream, RUN_DISTANCE - 1, 1);
    put_copy(&stream, size - RUN_DISTANCE, RUN_DISTANCE);
    *target = stream;
}

deflate_stream deflate_stream_begin(uint8_t *out) {
    deflate_stream stream = {.checksum = 1};
    stream.next = out;
    put_bits(&stream, ZLIB_HEADER, 16);
    return stream;
}

void deflate_stream_add(deflate_stream *stream, const uint8_t *piece, uint32_t size) {
    if (size >= RUN_DISTANCE + SHORTEST_COPY && memcmp(piece, piece + 1, size - 1) == 0) {
        put_run(stream, piece, size);
        stream->checksum = adler_add_run(stream->checksum, piece[0], size);
    } else {
        put_varied(stream, piece, size);
        stream->checksum = adler_add(stream->checksum, piece, size);
    }
}

uint8_t *deflate_stream_end(deflate_stream *stream) {
    enter_stored_block(stream, STORED_BLOCK | LAST_BLOCK, 0);
    put_bits(stream, __builtin_bswap32(stream->checksum), 32);
    return stream->next;
}
