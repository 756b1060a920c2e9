#include "program/batch/instance_queue.h"

#include "solver/base/numbers.h"
#include "solver/base/pages.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* A block's worlds fit a core's cache. Fewer instances than this do not repay a read. */
enum { BLOCK_BYTES = 512 << 10, SHORTEST_BLOCK = 64 };

struct queued_block {
    _Alignas(CACHE_LINE) _Atomic int64_t taken; /* may pass the count */
    int64_t count;
    buffer order; /* pointers to the instances to solve */
    bool is_reordered;
    int32_t users;
    instance_block block;
    queued_block *next;
};

instance_queue instance_queue_create(instance_reader *reader, pthread_mutex_t *hdf5_mutex,
                                     shard part, const uint8_t *done, int32_t threads) {
    return (instance_queue){reader,
                            hdf5_mutex,
                            part,
                            done,
                            threads,
                            .mutex = PTHREAD_MUTEX_INITIALIZER,
                            .changed = PTHREAD_COND_INITIALIZER};
}

static int by_world(const void *first, const void *second) {
    const instance *a = *(const instance *const *)first;
    const instance *b = *(const instance *const *)second;
    return a->world_index != b->world_index
               ? (a->world_index > b->world_index) - (a->world_index < b->world_index)
               : (a > b) - (a < b);
}

/* Brings the instances of each world together, so that solvers keep their trees. */
static bool arrange(const instance_queue *queue, queued_block *slot) {
    slot->order.size = 0;
    const instance **order = buffer_extend(&slot->order, slot->block.count, sizeof(void *));
    const instance *const end = slot->block.instances + slot->block.count;
    int64_t count = 0;
    bool sorted = true;
    for (const instance *next = slot->block.instances; order != NULL && next < end; next++) {
        order[count] = next;
        sorted &= next + 1 == end || next->world_index <= next[1].world_index;
        count += !bit_is_set(queue->done, next->index);
    }
    if (!sorted) {
        qsort((void *)order, (size_t)count, sizeof(void *), by_world);
    }
    slot->count = count;
    slot->is_reordered = !sorted;
    return order != NULL;
}

static int64_t next_to_do(const instance_queue *queue, int64_t from) {
    int64_t next = shard_next(&queue->part, from);
    while (next < queue->part.instances && bit_is_set(queue->done, next)) {
        next = shard_next(&queue->part, next + 1);
    }
    return next;
}

/* Reads the next instances that are still to do. None are left if it reads nothing. */
static bool read_block(const instance_queue *queue, queued_block *slot, int64_t *unread,
                       failure *why) {
    const int64_t first = *unread = next_to_do(queue, *unread);
    slot->taken = slot->count = 0;
    if (first == queue->part.instances) {
        return true;
    }
    const int64_t share = max_int64(queue->part.instances / queue->threads + 1, SHORTEST_BLOCK);
    const int64_t most = min_int64(shard_stripe_end(&queue->part, first) - first, share);
    (void)pthread_mutex_lock(queue->hdf5_mutex);
    const bool ok =
        instance_reader_read(queue->reader, first, most, BLOCK_BYTES, &slot->block, why);
    (void)pthread_mutex_unlock(queue->hdf5_mutex);
    *unread = next_to_do(queue, first + slot->block.count);
    return ok && (arrange(queue, slot) || FAIL_MEMORY(why));
}

static void push(queued_block **list, queued_block *slot) {
    slot->next = *list;
    *list = slot;
}

static queued_block *take_spare(instance_queue *queue) {
    queued_block *slot =
        queue->spares != NULL ? queue->spares : aligned_alloc(CACHE_LINE, sizeof *slot);
    if (queue->spares != NULL) {
        queue->spares = slot->next;
    } else if (slot != NULL) {
        memset(slot, 0, sizeof *slot);
    }
    return slot;
}

/* Called with the mutex held, which it gives up while it reads. */
static bool hold_new_block(instance_queue *queue, queued_block **held, failure *why) {
    queued_block *slot = take_spare(queue);
    int64_t unread = queue->unread;
    queue->reading = true;
    (void)pthread_mutex_unlock(&queue->mutex);
    const bool ok = slot != NULL ? read_block(queue, slot, &unread, why) : FAIL_MEMORY(why);
    (void)pthread_mutex_lock(&queue->mutex);
    queue->reading = false;
    queue->failed = !ok;
    queue->unread = unread;
    if (slot != NULL) {
        push(ok ? &queue->held : &queue->spares, slot);
        slot->users = ok;
    }
    *held = ok ? slot : NULL;
    /* One reader is enough while there is more to read. */
    (void)(ok && unread < queue->part.instances ? pthread_cond_signal
                                                : pthread_cond_broadcast)(&queue->changed);
    return ok;
}

/* The block with the most instances left for each of its users. NULL if all are taken. */
static queued_block *join_fullest(const instance_queue *queue) {
    queued_block *fullest = NULL;
    double most = 0;
    for (queued_block *slot = queue->held; slot != NULL; slot = slot->next) {
        const double left = (double)(slot->count - slot->taken) / slot->users;
        fullest = left > most ? slot : fullest;
        most = max_double(left, most);
    }
    if (fullest != NULL) {
        fullest->users++;
    }
    return fullest;
}

static void give_back(instance_queue *queue, queued_block **held) {
    queued_block *slot = *held;
    if (slot != NULL && --slot->users == 0) {
        queued_block **link = &queue->held;
        while (*link != slot) {
            link = &(*link)->next;
        }
        *link = slot->next;
        push(&queue->spares, slot);
    }
    *held = NULL;
}

static bool change_block(instance_queue *queue, queued_block **held, failure *why) {
    bool ok = true;
    (void)pthread_mutex_lock(&queue->mutex);
    give_back(queue, held);
    while (queue->reading) {
        (void)pthread_cond_wait(&queue->changed, &queue->mutex);
    }
    if (!queue->failed && queue->unread < queue->part.instances) {
        ok = hold_new_block(queue, held, why);
    } else if (!queue->failed) {
        *held = join_fullest(queue);
    }
    (void)pthread_mutex_unlock(&queue->mutex);
    return ok;
}

bool instance_queue_take(instance_queue *queue, queued_block **held, const instance **next,
                         failure *why) {
    bool ok = *held != NULL || change_block(queue, held, why);
    for (*next = NULL; *held != NULL; ok = change_block(queue, held, why)) {
        const int64_t at = atomic_fetch_add_explicit(&(*held)->taken, 1, memory_order_relaxed);
        if (at < (*held)->count) {
            *next = ((const instance **)(*held)->order.data)[at];
            break;
        }
    }
    return ok;
}

void instance_queue_release(instance_queue *queue, queued_block **held) {
    (void)pthread_mutex_lock(&queue->mutex);
    give_back(queue, held);
    (void)pthread_mutex_unlock(&queue->mutex);
}

static bool block_has_left(const queued_block *slot, int64_t first, int64_t last) {
    if (slot->count == 0 || first >= slot->block.instances->index + slot->block.count) {
        return false;
    }
    const instance *const *order = slot->order.data;
    const int64_t at = max_int64(min_int64(slot->taken, slot->count) - slot->users, 0);
    return last >= (slot->is_reordered ? slot->block.instances : order[at])->index;
}

bool instance_queue_has_left(instance_queue *queue, int64_t first, int64_t last) {
    (void)pthread_mutex_lock(&queue->mutex);
    bool found = last >= queue->unread;
    for (const queued_block *slot = queue->held; !found && slot != NULL; slot = slot->next) {
        found = block_has_left(slot, first, last);
    }
    (void)pthread_mutex_unlock(&queue->mutex);
    return found;
}

static void free_blocks(queued_block *slot) {
    while (slot != NULL) {
        queued_block *next = slot->next;
        instance_block_free(&slot->block);
        buffer_free(&slot->order);
        free(slot);
        slot = next;
    }
}

void instance_queue_free(instance_queue *queue) {
    free_blocks(queue->held);
    free_blocks(queue->spares);
}
