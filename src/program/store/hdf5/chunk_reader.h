/* Reads rows of a shuffled and deflated dataset from its raw chunks, several times quicker than
 * HDF5's filters do. It takes on only the usual case. HDF5 reads the rest, and names any fault. */
#ifndef LACAS_STORE_HDF5_CHUNK_READER_H
#define LACAS_STORE_HDF5_CHUNK_READER_H

#include "program/store/hdf5/hdf5_file.h"

typedef struct chunk_reader chunk_reader;

/* For a dataset with these creation `settings`, whose rows have `width` elements. NULL if it is
 * stored in another way, or memory is short. */
chunk_reader *chunk_reader_open(hid_t handle, hid_t settings, int64_t width);

/* False if HDF5 must read these rows instead. */
bool chunk_reader_read(chunk_reader *self, hid_t handle, int64_t first, int64_t count, hid_t type,
                       void *out);

/* Accepts NULL. */
void chunk_reader_close(chunk_reader *self);

#endif
