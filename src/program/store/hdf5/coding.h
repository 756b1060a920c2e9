/* The attributes by which netCDF packs numbers and marks missing ones. Other writers use them too.
 */
#ifndef LACAS_STORE_HDF5_CODING_H
#define LACAS_STORE_HDF5_CODING_H

#include "program/store/hdf5/hdf5_file.h"

enum { MOST_MARKS = 16 };

typedef struct value_range {
    double least, most;
} value_range;

typedef struct value_coding {
    bool is_active;      /* otherwise the numbers mean what they say */
    bool states_missing; /* an attribute says which values are missing */
    double wrap;         /* 2^bits, if the integers have the other signedness than their type */
    double lowest;       /* of those integers */
    double marks[MOST_MARKS];
    int32_t mark_count;
    double default_fill; /* netCDF's mark for the type, where it applies; otherwise NaN */
    value_range stored_range, unpacked_range;
    double scale, offset;
    bool in_single; /* unpack in single precision, as the attributes' type asks */
} value_coding;

/* `cause` continues "dataset 'NAME' ". */
bool coding_read(value_coding *coding, hid_t handle, failure *cause);

bool coding_is_packed(const value_coding *coding);

/* A stored integer, with the signedness that the attributes give it. */
double coding_with_sign(const value_coding *coding, double value);

/* Turns stored numbers into what they stand for, and missing ones into NaN. */
void coding_decode(const value_coding *coding, double *values, int64_t count);

/* Whether numbers that were stored under another coding may be decoded under this one, which
 * takes over their default fill. */
bool coding_take_in(value_coding *decoded, const value_coding *stored);

/* The fill value that the writer chose for the dataset, if any. */
bool coding_chosen_fill(hid_t handle, double *fill);

#endif
