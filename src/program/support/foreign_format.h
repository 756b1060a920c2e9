/* Recognises files that are given in place of text or HDF5, to say what they are and what to do. */
#ifndef LACAS_SUPPORT_FOREIGN_FORMAT_H
#define LACAS_SUPPORT_FOREIGN_FORMAT_H

#include "program/support/failure.h"

#include <stddef.h>

/* Fails if the file's first bytes show another format. */
bool foreign_format_check(const char *path, const unsigned char *bytes, size_t size, failure *why);

/* The same by its path. A file that cannot be read passes. */
bool foreign_format_check_file(const char *path, failure *why);

#endif
