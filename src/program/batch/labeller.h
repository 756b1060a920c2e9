/* Gives rows the ends and the ids of their instances, from the input.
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
} labeller;

/* The labels stay valid until the next call. It is fast for rows in the order of the shard. */
bool labeller_find(labeller *self, const result_row *row, row_labels *labels, failure *why);

void labeller_free(labeller *self);

#endif
