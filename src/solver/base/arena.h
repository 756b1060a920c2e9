/* Memory that is handed out in order and given back all at once. Zero-initialise it. */
#ifndef LACAS_BASE_ARENA_H
#define LACAS_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum arena_state { ARENA_FINE, ARENA_OVER_LIMIT, ARENA_NO_MEMORY } arena_state;

typedef struct arena_mark {
    struct arena_chunk *chunk;
    size_t offset;
    size_t used;
} arena_mark;

typedef struct arena {
    struct arena_chunk *first;
    arena_mark top; /* `used` depends on the requests alone, not on how chunks fell */
    size_t limit;
    size_t peak;       /* the most that was used since its user set it */
    arena_state state; /* a refusal sticks, so a run of requests needs one check */
} arena;

/* Empties the arena, keeping its memory, and sets a new limit. */
void arena_reset(arena *memory, size_t limit);

/* Uninitialised items, aligned for any vector. NULL when refused. */
void *arena_allocate(arena *memory, int64_t count, size_t item_size);

#define ARENA_ARRAY(memory, type, count) ((type *)arena_allocate(memory, count, sizeof(type)))

/* Like arena_allocate, with every byte set to `fill`. */
void *arena_filled(arena *memory, int64_t count, size_t item_size, int fill);

/* A copy of a full array with twice the capacity. NULL, with the capacity kept, when refused. */
void *arena_grow(arena *memory, const void *items, int32_t *capacity, size_t item_size);

/* Refuses, as a request would, unless so many bytes are left. */
bool arena_has_room(arena *memory, size_t bytes);

/* Lowers the limit by memory that is held elsewhere. */
bool arena_charge(arena *memory, size_t bytes);

/* Gives back everything allocated since `mark`, an earlier copy of `top`. */
void arena_rewind(arena *memory, arena_mark mark);

void arena_free(arena *memory);

static inline bool arena_fine(const arena *memory) {
    return memory->state == ARENA_FINE;
}

#endif
