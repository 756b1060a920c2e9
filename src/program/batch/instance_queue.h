/* Hands instances to threads. Each reads a block of adjacent ones for itself, so that its solver
 * keeps what it has learned. Once all are read, it helps with the blocks of others. */
#ifndef LACAS_BATCH_INSTANCE_QUEUE_H
#define LACAS_BATCH_INSTANCE_QUEUE_H

#include "program/batch/shard.h"
#include "program/store/instances/instance_reader.h"

#include <pthread.h>

typedef struct queued_block queued_block;

typedef struct instance_queue {
    instance_reader *reader;
    pthread_mutex_t *hdf5_mutex;
    shard part;
    const uint8_t *done; /* a bit for each instance to skip; may be NULL */
    int32_t threads;

    pthread_mutex_t mutex;
    pthread_cond_t changed;
    queued_block *held; /* by some thread */
    queued_block *spares;
    int64_t unread; /* the first instance that is to do, and that no block has had */
    bool reading, failed;
} instance_queue;

instance_queue instance_queue_create(instance_reader *reader, pthread_mutex_t *hdf5_mutex,
                                     shard part, const uint8_t *done, int32_t threads);

/* Sets `*next` to an instance, or to NULL at the end. It stays valid while the thread holds its
 * block: `*held` starts as NULL and is given back by a later call, or by instance_queue_release.
 */
bool instance_queue_take(instance_queue *queue, queued_block **held, const instance **next,
                         failure *why);

void instance_queue_release(instance_queue *queue, queued_block **held);

/* Whether an instance from `first` to `last` may be waiting, or may just have been taken. */
bool instance_queue_has_left(instance_queue *queue, int64_t first, int64_t last);

void instance_queue_free(instance_queue *queue);

static inline bool bit_is_set(const uint8_t *bits, int64_t index) {
    return bits != NULL && (bits[index / 8] >> index % 8 & 1) != 0;
}

#endif
