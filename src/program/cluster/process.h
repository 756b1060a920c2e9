/* Runs another program, with no shell in between. */
#ifndef LACAS_CLUSTER_PROCESS_H
#define LACAS_CLUSTER_PROCESS_H

#include "program/support/failure.h"
#include "solver/base/buffer.h"

#include <stdio.h>

typedef struct process_manner {
    bool passes_on;  /* its stderr goes to ours too, as it comes */
    double patience; /* seconds after which it is killed; 0 for no limit */
} process_manner;

/* `words` ends with NULL. Replaces `printed` with the program's stdout, as text. A failure carries
 * its last words. */
bool process_run(const char *const *words, process_manner manner, buffer *printed, failure *why);

/* Where a program is on the PATH, as a new string. NULL if it is not. */
char *process_find(const char *name);

bool process_exists(const char *name);

/* Prints words so that a shell would read them back as they are. */
void process_print(FILE *stream, const char *const *words);

#endif
