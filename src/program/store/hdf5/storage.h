/* Tells whether a dataset's values are really there. Where they are not, HDF5 reads a fill value
 * and reports nothing. Each `cause` continues "dataset 'NAME' ". */
#ifndef LACAS_STORE_HDF5_STORAGE_H
#define LACAS_STORE_HDF5_STORAGE_H

#include "program/store/hdf5/coding.h"
#include "program/store/hdf5/region.h"

/* Deeper than anyone nests virtual datasets, unless they form a circle. */
enum { DEEPEST_NESTING = 8 };

typedef struct data_storage data_storage;

/* What a part that was never written reads as. */
typedef enum fill_kind {
    FILL_ZERO,    /* HDF5's default */
    FILL_CHOSEN,  /* a number that the writer chose */
    FILL_MISSING, /* a value that decodes as missing */
    FILL_NOTHING  /* the writer turned filling off */
} fill_kind;

/* NULL on failure. `coding` must outlast it, and learns from sources as they are opened. */
data_storage *storage_open(hid_t handle, value_coding *coding, failure *cause);

/* Whether it is virtual, or has external raw files. */
bool storage_lies_elsewhere(const data_storage *self);

/* The dataset's creation properties, borrowed. */
hid_t storage_settings(const data_storage *self);

fill_kind storage_fill(const data_storage *self);

/* Fails if a source is lacking, and clears `*written` if some of the box was never written. It
 * costs less than reading the box. */
bool storage_check(data_storage *self, hid_t handle, const region *box, bool *written,
                   failure *cause);

/* The same for all of a small dataset, and for a few spots of a large one. */
bool storage_survey(data_storage *self, hid_t handle, bool *written, failure *cause);

/* Fails if a file that holds some of the box last checked has been written since it was opened. */
bool storage_check_unchanged(const data_storage *self, hid_t handle, failure *cause);

/* Accepts NULL. */
void storage_close(data_storage *self);

#endif
