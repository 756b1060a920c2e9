/* The quick deflate and inflate, against zlib's. */
#include "harness.h"
#include "program/store/hdf5/deflate.h"
#include "program/store/hdf5/inflate.h"
#include "solver/base/numbers.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { LARGEST_CHUNK = 128 << 10 };

static int32_t of_any_size(random_source *random, int32_t most) {
    return 1 + random_below(random, max_int32(most >> random_below(random, 17), 1));
}

/* Stretches of noise, of one value, and of copies from any distance. */
static void fill_plane(random_source *random, uint8_t *plane, int32_t count) {
    for (int32_t at = 0; at < count;) {
        const int32_t end = min_int32(count, at + of_any_size(random, 2 * count));
        const int32_t distance = at > 0 && random_below(random, 2) ? of_any_size(random, at) : 0;
        const int32_t values = of_any_size(random, 1024);
        const int32_t least = random_below(random, 2) ? 255 : random_below(random, 256);
        for (; at < end; at++) {
            plane[at] = distance > 0 ? plane[at - distance]
                                     : (uint8_t)(least + random_below(random, values));
        }
    }
}

/* With a bit changed or the end cut off, it must agree with zlib too. */
static void check_inflating(random_source *random, const buffer *packed, uint32_t size) {
    const size_t length =
        packed->size -
        (random_below(random, 4) == 0 ? (size_t)of_any_size(random, (int32_t)packed->size) : 0);
    uint8_t *stream = require(calloc(length + INFLATE_SLACK, 1));
    uint8_t *ours = require(malloc(size + INFLATE_SLACK));
    uint8_t *theirs = require(malloc(size));
    memcpy(stream, packed->data, length);
    stream[of_any_size(random, (int32_t)length + 1) - 1] ^=
        (uint8_t)(1 << random_below(random, 16));
    uLongf found = size;
    const bool is_sound = uncompress(theirs, &found, stream, length) == Z_OK && found == size;
    CU_ASSERT(inflate_chunk(stream, length, ours, size) == is_sound);
    CU_ASSERT(!is_sound || memcmp(ours, theirs, size) == 0);
    free(theirs);
    free(ours);
    free(stream);
}

static void check_chunk(random_source *random) {
    const size_t width = random_below(random, 2) ? 8 : 1;
    const size_t count = (size_t)of_any_size(random, (int32_t)(LARGEST_CHUNK / width));
    const buffer chunk = {require(malloc(count * width)), count * width};
    uint8_t *planes = require(malloc(chunk.size));
    uint8_t *inflated = require(malloc(chunk.size));
    for (size_t byte = 0; byte < width; byte++) {
        fill_plane(random, planes + byte * count, (int32_t)count);
        for (size_t i = 0; i < count; i++) {
            ((uint8_t *)chunk.data)[i * width + byte] = planes[byte * count + i];
        }
    }
    buffer scratch = {0};
    buffer packed = {0};
    uLongf size = chunk.size;
    CU_ASSERT(deflate_chunk(&chunk, width, COMPRESSION_QUICK, &scratch, &packed));
    CU_ASSERT(uncompress(inflated, &size, packed.data, packed.size) == Z_OK);
    CU_ASSERT(size == chunk.size && memcmp(inflated, planes, size) == 0);
    inflate_join_planes(planes, count, width, count, inflated);
    CU_ASSERT(memcmp(inflated, chunk.data, chunk.size) == 0);
    check_inflating(random, &packed, (uint32_t)chunk.size);
    CU_ASSERT(deflate_chunk(&chunk, width, COMPRESSION_THOROUGH, &scratch, &packed));
    check_inflating(random, &packed, (uint32_t)chunk.size);
    buffer_free(&scratch);
    buffer_free(&packed);
    free(inflated);
    free(planes);
    free(chunk.data);
}

TEST(chunks_are_deflated_and_inflated_as_zlib_would) {
    for_all_cases(2500, check_chunk);
}
