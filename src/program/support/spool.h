/* Temporary files that stand in for standard input and output, where a format needs a real file.
 *
 * They lie in one private folder under TMPDIR, which is removed however the program ends. */
#ifndef LACAS_SUPPORT_SPOOL_H
#define LACAS_SUPPORT_SPOOL_H

#include "program/support/failure.h"

#include <string.h>

static inline bool is_standard_stream(const char *path) {
    return path != NULL && strcmp(path, "-") == 0;
}

/* A file that holds all of standard input, or NULL. Call both before any thread starts. */
const char *spool_input(failure *why);

/* A path for a file that spool_send_output passes on, or NULL. */
const char *spool_output(failure *why);

/* Copies that file to standard output. */
bool spool_send_output(failure *why);

/* Removes the folder, if there is one. */
void spool_end(void);

/* Whether a path is one of these files, and so will not outlast the command. */
bool spool_holds(const char *path);

/* A path as the user knows it: "standard input", "standard output", or itself. */
const char *spool_shown(const char *path);

/* Likewise for every path in a message. */
void spool_rename_in(failure *text);

#endif
