/* Extends a hash over a dataset's size and a few of its values. Files store the result, so it must
 * never change. */
#ifndef LACAS_STORE_HDF5_SAMPLE_H
#define LACAS_STORE_HDF5_SAMPLE_H

#include "program/store/hdf5/column.h"
#include "program/store/hdf5/matrix.h"

bool sample_matrix(matrix *table, uint64_t *hash, failure *why);
bool sample_column(column *list, uint64_t *hash, failure *why);

#endif
