/* Hands instances to threads one at a time. Whichever thread finds the queue short reads the next
 * block, while the others go on solving. */
#ifndef LACAS_BATCH_INSTANCE_QUEUE_H
#define LACAS_BATCH_INSTANCE_QUEUE_H

#include "program/batch/shard.h"
#include "program/store/instances/instance_reader.h"

#include <pthread.h>

typedef struct feed_block feed_block;

typedef struct feed {
    instance_reader *reader;
    pthread_mutex_t *hdf5_mutex;
    shard part;
    const uint8_t *done; /* a bit for each instance to skip; may be NULL */
    int32_t threads;

    pthread_mutex_t mutex;
    pthread_cond_t changed;
    feed_block *first, *last; /* those with instances left */
    feed_block *spares;
    int32_t ready;
    int64_t unread; /* the first instance that no block has had */
    bool reading, failed;
} feed;

feed feed_create(instance_reader *reader, pthread_mutex_t *hdf5_mutex, shard part,
                 const uint8_t *done, int32_t threads);

/* Sets `*next` to an instance, or to NULL at the end. It stays valid while the thread holds its
 * block: `*held` starts as NULL and is given back by the next call, or by feed_release. */
bool feed_take(feed *queue, feed_block **held, const instance **next, failure *why);

void feed_release(feed *queue, feed_block **held);

void feed_free(feed *queue);

static inline bool bit_is_set(const uint8_t *bits, int64_t index) {
    return bits != NULL && (bits[index / 8] >> index % 8 & 1) != 0;
}

#endif
