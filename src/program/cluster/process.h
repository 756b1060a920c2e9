/* Runs another program, with no shell in between. */
#ifndef LACAS_CLUSTER_PROCESS_H
#define LACAS_CLUSTER_PROCESS_H

#include "program/support/failure.h"
#include "solver/base/buffer.h"

#include <stdio.h>

/* `words` ends with NULL. Replaces `printed` with the program's stdout, as text. A failure carries
 * what it wrote to stderr. */
bool process_run(const char *const *words, buffer *printed, failure *why);

/* Whether a program is on the PATH. */
bool process_exists(const char *name);

/* Prints words so that a shell would read them back as they are. */
void process_print(FILE *stream, const char *const *words);

#endif
