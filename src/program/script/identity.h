/* The hash that tells Python oracles apart: of the script, and of the user's modules that it uses.
 */
#ifndef LACAS_SCRIPT_IDENTITY_H
#define LACAS_SCRIPT_IDENTITY_H

#include "program/support/failure.h"

#include <stddef.h>
#include <stdint.h>

/* The identity is the sum of this over the files. Where they lie does not count, and the script
 * itself has the path "". */
uint64_t script_file_hash(const char *path, const void *content, size_t size);

/* The identity that a script has now, if its modules are still those of an earlier run. Runs no
 * Python. `modules` has a path on each line, from the script's folder. */
bool script_identity_on_disk(const char *script, const char *modules, uint64_t *identity,
                             failure *why);

#endif
