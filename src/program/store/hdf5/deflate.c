#include "program/store/hdf5/deflate.h"

#include <zlib.h>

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

bool deflate_chunk(const void *chunk, size_t size, size_t element_size, buffer *scratch,
                   buffer *packed) {
    const size_t count = size / element_size;
    const size_t room = size + size / 4 + 1024;
    scratch->size = packed->size = 0;
    unsigned char *plane = buffer_extend(scratch, 1, count);
    z_stream stream = {.next_out = buffer_extend(packed, 1, room), .avail_out = (uInt)room};
    if (plane == NULL || stream.next_out == NULL || deflateInit(&stream, 1) != Z_OK) {
        return false;
    }
    bool ok = true;
    for (size_t byte = 0; ok && byte < element_size; byte++) {
        for (size_t i = 0; i < count; i++) {
            plane[i] = ((const unsigned char *)chunk)[i * element_size + byte];
        }
        /* Older releases of zlib report Z_BUF_ERROR when there was nothing to flush. */
        const int changed = deflateParams(&stream, !looks_random(plane, count), Z_DEFAULT_STRATEGY);
        stream.next_in = plane;
        stream.avail_in = (uInt)count;
        const bool last = byte + 1 == element_size;
        ok = (changed == Z_OK || changed == Z_BUF_ERROR) &&
             deflate(&stream, last ? Z_FINISH : Z_BLOCK) == (last ? Z_STREAM_END : Z_OK) &&
             stream.avail_in == 0;
    }
    packed->size = stream.total_out;
    return deflateEnd(&stream) == Z_OK && ok;
}
