/* Keeps an output from replacing any of the files that make up an instance file. */
#ifndef LACAS_STORE_INSTANCES_INPUT_FILES_H
#define LACAS_STORE_INSTANCES_INPUT_FILES_H

#include "program/support/failure.h"

/* Fails if `output` is `input`, or if `force` would let it replace a file from which the input's
 * datasets come. An input that is NULL or cannot be read has none. */
bool input_files_spare(const char *input, const char *output, bool force, failure *why);

/* The same for an input with a group for each instance. */
bool input_files_spare_groups(const char *input, const char *output, bool force, failure *why);

#endif
