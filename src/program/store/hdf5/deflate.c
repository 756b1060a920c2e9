#include "program/store/hdf5/deflate.h"

#include "program/store/hdf5/deflate_stream.h"

#include <zlib.h>

enum { WORD = 8 };

/* The low bytes of measured doubles are noise. Storing them as they are is twenty times faster. */
static bool looks_random(const unsigned char *bytes, size_t count) {
    enum { SAMPLES = 256 };
    bool seen[256] = {false};
    int32_t distinct = 0;
    int32_t steady = 0;
    for (size_t i = 0; i < SAMPLES && count >= SAMPLES + 2; i++) {
        const unsigned char *next = bytes + i * ((count - 2) / SAMPLES);
        distinct += !seen[next[0]];
        seen[next[0]] = true;
        steady += next[2] - next[1] == next[1] - next[0];
    }
    return distinct > SAMPLES / 2 && steady < SAMPLES / 4;
}

/* A plane holds one byte of every element. */
static void split_planes(const uint8_t *restrict words, size_t count, uint8_t *restrict planes) {
#if !defined(__clang__)
#pragma GCC ivdep
#endif
    for (size_t i = 0; i < count; i++) {
        for (size_t byte = 0; byte < WORD; byte++) {
            planes[byte * count + i] = words[i * WORD + byte];
        }
    }
}

static bool pack_thoroughly(uint8_t *planes, size_t count, size_t plane_count, buffer *packed) {
    z_stream stream = {.next_out = packed->data, .avail_out = (uInt)packed->size};
    if (deflateInit(&stream, 1) != Z_OK) {
        return false;
    }
    bool ok = true;
    for (size_t byte = 0; ok && byte < plane_count; byte++, planes += count) {
        /* Older releases of zlib report Z_BUF_ERROR when there was nothing to flush. */
        const int changed =
            deflateParams(&stream, !looks_random(planes, count), Z_DEFAULT_STRATEGY);
        stream.next_in = planes;
        stream.avail_in = (uInt)count;
        const bool last = byte + 1 == plane_count;
        ok = (changed == Z_OK || changed == Z_BUF_ERROR) &&
             deflate(&stream, last ? Z_FINISH : Z_BLOCK) == (last ? Z_STREAM_END : Z_OK) &&
             stream.avail_in == 0;
    }
    packed->size = stream.total_out;
    return deflateEnd(&stream) == Z_OK && ok;
}

bool deflate_chunk(const buffer *chunk, size_t element_size, compression effort, buffer *scratch,
                   buffer *packed) {
    const size_t count = chunk->size / element_size;
    scratch->size = packed->size = 0;
    uint8_t *planes = element_size == WORD ? buffer_extend(scratch, 1, chunk->size) : chunk->data;
    if (planes == NULL || buffer_extend(packed, 1, deflate_stream_room(chunk->size)) == NULL) {
        return false;
    }
    if (element_size == WORD) {
        split_planes(chunk->data, count, planes);
    }
    if (effort == COMPRESSION_THOROUGH) {
        return pack_thoroughly(planes, count, element_size, packed);
    }
    deflate_stream stream = deflate_stream_begin(packed->data);
    for (size_t byte = 0; byte < element_size; byte++) {
        deflate_stream_add(&stream, planes + byte * count, (uint32_t)count);
    }
    packed->size = (size_t)(deflate_stream_end(&stream) - (uint8_t *)packed->data);
    return true;
}
