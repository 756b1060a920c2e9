/* Hands instances to threads one at a time. Whichever thread finds the queue short reads the next
 * block, while the others go on solving. */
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
    queued_block *first, *last; /* those with instances left */
    queued_block *spares;
    int32_t ready;
    int64_t unread; /* the first instance that no block has had */
    bool reading, failed;
} instance_queue;

instance_queue instance_queue_create(instance_reader *reader, pthread_mutex_t *hdf5_mutex,
                                     shard part, const uint8_t *done, int32_t threads);

/* Sets `*next` to an instance, or to NULL at the end. It stays valid while the thread holds its
 * block: `*held` starts as NULL and is given back by the next call, or by instance_queue_release.
 */
bool instance_queue_take(instance_queue *queue, queued_block **held, const instance **next,
                         failure *why);

void instance_queue_release(instance_queue *queue, queued_block **held);

void instance_queue_free(instance_queue *queue);

static inline bool bit_is_set(const uint8_t *bits, int64_t index) {
    return bits != NULL && (bits[index / 8] >> index % 8 & 1) != 0;
}

#endif
