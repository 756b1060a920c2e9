/* A growing run of bytes, for arrays of any type and for text. Zero-initialise it. */
#ifndef LACAS_BASE_BUFFER_H
#define LACAS_BASE_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct buffer {
    void *data;
    size_t size; /* set it to 0 to reuse the memory */
    size_t capacity;
} buffer;

/* Adds `count` uninitialised items and returns the first. Returns NULL, and changes nothing, if
 * they cannot fit. Earlier pointers into the buffer become stale. */
void *buffer_extend(buffer *bytes, int64_t count, size_t item_size);

bool buffer_append(buffer *bytes, const void *data, size_t size);

void buffer_free(buffer *bytes);

#endif
