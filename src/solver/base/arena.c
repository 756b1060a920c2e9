#include "solver/base/arena.h"

#include "solver/base/numbers.h"
#include "solver/base/pages.h"

#include <stdlib.h>
#include <string.h>

#if defined(__SANITIZE_ADDRESS__)
#define ARENA_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define ARENA_SANITIZED
#endif
#endif
#if defined(ARENA_SANITIZED)
#include <sanitizer/asan_interface.h>
enum { GUARD_BYTES = 64 };
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
enum { GUARD_BYTES = 0 };
#endif

enum { ALIGNMENT = 64, SMALLEST_CHUNK = 1 << 18 };

typedef struct arena_chunk {
    struct arena_chunk *next;
    size_t size;
    _Alignas(ALIGNMENT) unsigned char bytes[];
} arena_chunk;

static size_t round_up(size_t bytes) {
    return (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

static void free_chunks(arena_chunk **link) {
    while (*link != NULL) {
        arena_chunk *chunk = *link;
        *link = chunk->next;
        free(chunk);
    }
}

static arena_chunk *new_chunk(size_t size) {
    arena_chunk *chunk = allocate_dense(sizeof(arena_chunk) + size);
    if (chunk != NULL) {
        chunk->next = NULL;
        chunk->size = size;
        ASAN_POISON_MEMORY_REGION(chunk->bytes, size);
    }
    return chunk;
}

/* Moves on to a chunk with room for `bytes`. Chunks grow with use, so that they stay few. */
static bool advance(arena *memory, size_t bytes) {
    arena_chunk **link = memory->top.chunk == NULL ? &memory->first : &memory->top.chunk->next;
    if (*link == NULL || (*link)->size < bytes) {
        free_chunks(link);
        *link = new_chunk(bytes + round_up(memory->top.used / 2) + SMALLEST_CHUNK);
    }
    if (*link == NULL) {
        return false;
    }
    memory->top.chunk = *link;
    memory->top.offset = 0;
    return true;
}

void arena_reset(arena *memory, size_t limit) {
    if (memory->first != NULL && memory->first->next != NULL) {
        /* One chunk as large as all of them serves any smaller search without allocating. */
        size_t total = 0;
        for (const arena_chunk *chunk = memory->first; chunk != NULL; chunk = chunk->next) {
            total += chunk->size;
        }
        free_chunks(&memory->first);
        memory->first = new_chunk(total);
    }
    arena_rewind(memory, (arena_mark){0});
    memory->limit = limit;
    memory->state = ARENA_FINE;
}

bool arena_has_room(arena *memory, size_t bytes) {
    if (arena_fine(memory) && bytes > memory->limit - memory->top.used) {
        memory->state = ARENA_OVER_LIMIT;
    }
    return arena_fine(memory);
}

void *arena_allocate(arena *memory, int64_t count, size_t item_size) {
    size_t bytes = 0;
    const bool sane = checked_size(count, item_size, &bytes) && bytes < SIZE_MAX / 4;
    if (!arena_has_room(memory, sane ? round_up(bytes) : SIZE_MAX)) {
        return NULL;
    }
    arena_mark *top = &memory->top;
    const size_t span = round_up(bytes) + GUARD_BYTES;
    if (!sane ||
        ((top->chunk == NULL || span > top->chunk->size - top->offset) && !advance(memory, span))) {
        memory->state = ARENA_NO_MEMORY;
        return NULL;
    }
    void *items = top->chunk->bytes + top->offset;
    top->offset += span;
    top->used += round_up(bytes);
    memory->peak = top->used > memory->peak ? top->used : memory->peak;
    ASAN_UNPOISON_MEMORY_REGION(items, bytes);
    return items;
}

void *arena_filled(arena *memory, int64_t count, size_t item_size, int fill) {
    void *items = arena_allocate(memory, count, item_size);
    return items == NULL ? NULL : memset(items, fill, (size_t)count * item_size);
}

void *arena_grow(arena *memory, const void *items, int32_t *capacity, size_t item_size) {
    const int64_t doubled = max_int64(2 * (int64_t)*capacity, 64);
    void *grown = arena_allocate(memory, doubled <= INT32_MAX ? doubled : -1, item_size);
    if (grown != NULL) {
        if (*capacity > 0) {
            memcpy(grown, items, (size_t)*capacity * item_size);
        }
        *capacity = (int32_t)doubled;
    }
    return grown;
}

bool arena_charge(arena *memory, size_t bytes) {
    if (!arena_has_room(memory, bytes)) {
        return false;
    }
    memory->limit -= bytes;
    return true;
}

void arena_rewind(arena *memory, arena_mark mark) {
#if defined(ARENA_SANITIZED)
    for (arena_chunk *chunk = mark.chunk != NULL ? mark.chunk : memory->first; chunk != NULL;
         chunk = chunk->next) {
        const size_t kept = chunk == mark.chunk ? mark.offset : 0;
        ASAN_POISON_MEMORY_REGION(chunk->bytes + kept, chunk->size - kept);
    }
#endif
    memory->top = mark;
}

void arena_free(arena *memory) {
    free_chunks(&memory->first);
    *memory = (arena){0};
}
