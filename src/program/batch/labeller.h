/* Gives rows what the input has and a journal leaves out: their ids, and in a world of many queries
 * the points of their paths.
 *
 * Rows get them as they go into a results file, and not as they are solved. So searches and the
 * journal pay nothing for them, and one file has the ids of one input, whichever run or release
 * solved its rows. */
#ifndef LACAS_BATCH_LABELLER_H
#define LACAS_BATCH_LABELLER_H

#include "program/batch/shard.h"
#include "program/store/instances/instance_reader.h"
#include "program/store/results/result_row.h"

#include <pthread.h>

/* Start with the first three fields. */
typedef struct labeller {
    instance_reader *reader;
    shard part;
    pthread_mutex_t *hdf5_mutex; /* if other threads use HDF5 or the reader meanwhile */

    buffer ends; /* instance_ends, from instance `first` on */
    int64_t first;
    buffer pages; /* ids that were read, a page in each slot */
    buffer end_ids, path_ids;
    instance_block holder; /* one instance, for its world */
    buffer path_points;
} labeller;

/* The labels stay valid until the next call. It is fast for rows in the order of the shard. */
bool labeller_find(labeller *self, const result_row *row, row_labels *labels, failure *why);

/* Fills in what a row from a journal lacks, likewise. */
bool labeller_complete(labeller *self, result_row *row, failure *why);

/* No other thread may be using the reader. */
void labeller_free(labeller *self);

#endif
