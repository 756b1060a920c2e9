/* A dataset read as rows of a few numbers, whichever way round it is stored:
 * [R, k], [k, R], one row [k], or a stack of equal worlds [W, n, k], [W, k, n] or [k, n, W]. */
#ifndef LACAS_STORE_HDF5_MATRIX_H
#define LACAS_STORE_HDF5_MATRIX_H

#include "program/store/hdf5/dataset.h"
#include "program/store/hdf5/layout.h"

/* Zero-initialise it. */
typedef struct matrix {
    dataset data;
    int32_t width;
    int32_t axis;   /* the one of length `width`; -1 until settled */
    int64_t rows;   /* in all */
    int64_t layers; /* worlds in a stack; 0 if it is none */
    buffer scratch;
} matrix;

/* Settles the axis too, if the shape leaves no doubt. */
bool matrix_open(matrix *table, hid_t group, const char *path, const char *name, int32_t width,
                 presence needed, failure *why);

/* Settles the axes of one file's matrices. A shape that fits several ways follows the given order,
 * or else another matrix. Failing both, a file from Octave or MATLAB is refused, and any other is
 * read by rows, which sets `*assumed`. */
bool matrix_settle(matrix *const *tables, int32_t count, array_order order, bool *assumed,
                   failure *why);

/* Rows as doubles, with NaN for missing ones. In a stack they must be whole layers. */
bool matrix_read(matrix *table, int64_t first, int64_t count, double *out, failure *why);

/* Keeps many more inflated chunks from now on. */
bool matrix_expect_scatter(matrix *table, failure *why);

void matrix_close(matrix *table);

#endif
