#include "program/batch/instance_queue.h"

#include "solver/base/numbers.h"

#include <stdlib.h>

/* A block fits a core's cache, and grows with the threads so that it lasts as long. */
enum { BLOCK_BYTES = 512 << 10, LARGEST_BLOCK = 8 << 20 };

struct queued_block {
    queued_block *next;
    instance_block block;
    buffer order; /* pointers to the instances to solve */
    int64_t taken, count;
    int32_t users;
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
    bool sorted = true;
    for (int64_t i = 0; order != NULL && i < slot->block.count; i++) {
        order[slot->count] = &slot->block.instances[i];
        sorted &= slot->count == 0 ||
                  order[slot->count - 1]->world_index <= order[slot->count]->world_index;
        slot->count += !bit_is_set(queue->done, slot->block.instances[i].index);
    }
    if (!sorted) {
        qsort((void *)order, (size_t)slot->count, sizeof(void *), by_world);
    }
    return order != NULL;
}

/* Reads the next instances that are still to do. None are left if it reads nothing. */
static bool read_block(const instance_queue *queue, queued_block *slot, int64_t *unread,
                       failure *why) {
    int64_t first = shard_next(&queue->part, *unread);
    while (first < queue->part.instances && bit_is_set(queue->done, first)) {
        first = shard_next(&queue->part, first + 1);
    }
    slot->taken = slot->count = 0;
    *unread = first;
    if (first == queue->part.instances) {
        return true;
    }
    const size_t bytes =
        (size_t)min_int64((int64_t)BLOCK_BYTES * ((queue->threads + 3) / 4), LARGEST_BLOCK);
    (void)pthread_mutex_lock(queue->hdf5_mutex);
    const bool ok =
        instance_reader_read(queue->reader, first, shard_stripe_end(&queue->part, first) - first,
                             bytes, &slot->block, why);
    (void)pthread_mutex_unlock(queue->hdf5_mutex);
    *unread = first + slot->block.count;
    return ok && (arrange(queue, slot) || FAIL_MEMORY(why));
}

static void recycle(instance_queue *queue, queued_block *slot) {
    slot->next = queue->spares;
    queue->spares = slot;
}

/* Called with the mutex held, which it gives up while it reads. */
static bool refill(instance_queue *queue, failure *why) {
    queued_block *slot = queue->spares;
    int64_t unread = queue->unread;
    queue->spares = slot != NULL ? slot->next : NULL;
    queue->reading = true;
    (void)pthread_mutex_unlock(&queue->mutex);
    slot = slot != NULL ? slot : calloc(1, sizeof *slot);
    const bool ok = slot != NULL ? read_block(queue, slot, &unread, why) : FAIL_MEMORY(why);
    (void)pthread_mutex_lock(&queue->mutex);
    queue->reading = false;
    queue->failed = !ok;
    queue->unread = unread;
    if (ok && slot->count > 0) {
        slot->next = NULL;
        *(queue->first == NULL ? &queue->first : &queue->last->next) = slot;
        queue->last = slot;
        queue->ready++;
    } else if (slot != NULL) {
        recycle(queue, slot);
    }
    (void)pthread_cond_broadcast(&queue->changed);
    return ok;
}

static void give_back(instance_queue *queue, queued_block **held) {
    queued_block *slot = *held;
    if (slot != NULL && --slot->users == 0 && slot->taken == slot->count) {
        recycle(queue, slot);
    }
    *held = NULL;
}

static const instance *take_first(instance_queue *queue, queued_block **held) {
    queued_block *slot = queue->first;
    const instance *next = ((const instance **)slot->order.data)[slot->taken++];
    slot->users++;
    *held = slot;
    if (slot->taken == slot->count) {
        queue->first = slot->next;
        queue->ready--;
    }
    return next;
}

bool instance_queue_take(instance_queue *queue, queued_block **held, const instance **next,
                         failure *why) {
    const int32_t ahead = min_int32(queue->threads, 2);
    bool ok = true;
    (void)pthread_mutex_lock(&queue->mutex);
    give_back(queue, held);
    for (*next = NULL; *next == NULL && !queue->failed;) {
        if (!queue->reading && queue->ready < ahead && queue->unread < queue->part.instances) {
            ok = refill(queue, why);
        }
        if (queue->first != NULL) {
            *next = take_first(queue, held);
        } else if (queue->reading) {
            (void)pthread_cond_wait(&queue->changed, &queue->mutex);
        } else if (queue->unread == queue->part.instances) {
            break;
        }
    }
    (void)pthread_mutex_unlock(&queue->mutex);
    return ok;
}

void instance_queue_release(instance_queue *queue, queued_block **held) {
    (void)pthread_mutex_lock(&queue->mutex);
    give_back(queue, held);
    (void)pthread_mutex_unlock(&queue->mutex);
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
    free_blocks(queue->first);
    free_blocks(queue->spares);
}
