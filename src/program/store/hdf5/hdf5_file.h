/* Opening HDF5 files quietly and without file locks, and their attributes. */
#ifndef LACAS_STORE_HDF5_HDF5_FILE_H
#define LACAS_STORE_HDF5_HDF5_FILE_H

#include "program/store/hdf5/file_kind.h"
#include "program/support/attributes.h"
#include "program/support/guard.h"

#include <hdf5.h>
#include <limits.h>

/* Stops HDF5 from printing its error stack. In a thread-safe build, that holds for one thread. */
void hdf5_quiet(void);

/* These return a negative handle on failure. `shown` is the name for messages. */
hid_t hdf5_open(const char *path, failure *why);
hid_t hdf5_create(const char *path, const char *shown, file_kind kind, int64_t version,
                  failure *why);

/* HDF5's own descriptor of an open file, or -1. */
int hdf5_descriptor(hid_t file);

/* The path of the file in which an object really lies. Returns `path`. */
const char *hdf5_path_of(hid_t object, char path[PATH_MAX]);

/* Closes any kind of handle. Accepts a negative one. */
void hdf5_release(hid_t handle);

/* Appends the cause of the HDF5 call that has just failed. */
void hdf5_add_cause(failure *why);

#define FAIL_HDF5(why, ...) (failure_set(why, __VA_ARGS__), hdf5_add_cause(why), failure_false())

bool hdf5_has(hid_t group, const char *name);

/* H5Dread and H5Dwrite, of numbers or strings that fill `memory_space`. */
bool hdf5_read(hid_t data, hid_t type, hid_t memory_space, hid_t space, void *values);
bool hdf5_write(hid_t data, hid_t type, hid_t memory_space, hid_t space, const void *values);

/* Variable-length UTF-8. */
hid_t hdf5_text_type(void);

/* Writes an attribute: one text if `count` is 0, and otherwise a list. */
bool hdf5_write_texts(hid_t object, const char *name, const char *const *texts, size_t count);

bool hdf5_write_number(hid_t object, const char *name, int64_t value);

bool hdf5_write_attributes(hid_t object, const attributes *list);

/* Reads the attributes that are a single text or number. False if one is damaged, or memory is
 * short. */
bool hdf5_read_attributes(hid_t object, attributes *list);

/* Whether an attribute is there, and is one text that starts so, in either case. */
bool hdf5_attribute_starts(hid_t object, const char *name, const char *start);

/* Appends strings of either fixed or variable length, each with its terminator. `source` is an
 * attribute, or a dataset with the selection `space`. */
bool hdf5_read_texts(hid_t source, hid_t space, int64_t count, buffer *texts);

/* Checks `format` and `format_version`, where the file has them. */
bool hdf5_check_format(const attributes *list, file_kind wanted, const char *path, failure *why);

#endif
