/* Output files that never replace an input, and that appear whole or not at all. */
#ifndef LACAS_SUPPORT_OUTPUT_H
#define LACAS_SUPPORT_OUTPUT_H

#include "program/support/failure.h"

#include <stdint.h>
#include <stdio.h>

/* Fails if `path` is one of the inputs under any name, is a folder, lies in no folder, or exists
 * without `force`. NULL inputs are skipped, and `-` always passes. */
bool output_check(const char *path, bool force, const char *const *inputs, int64_t input_count,
                  failure *why);

/* A file being written beside its final path, under a name of its own that does not end in .h5. */
typedef struct output_file {
    char *path;
    char *temporary_path;
    FILE *stream; /* only after output_begin_text */
} output_file;

/* Chooses the temporary name. Ctrl-C leaves no file of that name. */
bool output_begin(output_file *file, const char *path, failure *why);

/* The same, and opens `stream`: standard output for `-`, and packed as the name's ending asks.
 * Errors in writing to it are reported by output_publish. */
bool output_begin_text(output_file *file, const char *path, failure *why);

/* Closes any stream, syncs the file, renames it and syncs its folder. */
bool output_publish(output_file *file, failure *why);

/* Removes the temporary file if it is still there. Accepts a zero-initialised output. */
void output_end(output_file *file);

/* Makes the creation, renaming or removal of a file durable. */
bool output_sync_folder(const char *path, failure *why);

enum { HOST_NAME_SIZE = 256 };

const char *output_host(char name[HOST_NAME_SIZE]);

/* Removes the temporary files that killed writers of `path` left. The caller holds its lock. */
void output_remove_leftovers(const char *path);

#endif
