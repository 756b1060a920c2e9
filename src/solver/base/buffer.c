#include "solver/base/buffer.h"

#include "solver/base/numbers.h"

#include <stdlib.h>
#include <string.h>

void *buffer_extend(buffer *bytes, int64_t count, size_t item_size) {
    size_t added = 0;
    if (!checked_size(count, item_size, &added) || added > SIZE_MAX / 4 - bytes->size) {
        return NULL;
    }
    const size_t needed = bytes->size + added;
    if (needed > bytes->capacity || bytes->data == NULL) {
        const size_t grown = bytes->capacity + bytes->capacity / 2 + 64;
        const size_t capacity = needed > grown ? needed : grown;
        void *data = realloc(bytes->data, capacity);
        if (data == NULL) {
            return NULL;
        }
        bytes->data = data;
        bytes->capacity = capacity;
    }
    bytes->size = needed;
    return (char *)bytes->data + needed - added;
}

bool buffer_append(buffer *bytes, const void *data, size_t size) {
    void *end = buffer_extend(bytes, 1, size);
    if (end != NULL && size > 0) {
        memcpy(end, data, size);
    }
    return end != NULL;
}

void buffer_free(buffer *bytes) {
    free(bytes->data);
    *bytes = (buffer){0};
}
