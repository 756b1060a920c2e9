/* Keeps two live processes off one output, with or without file locks.
 *
 * The file OUTPUT.lock names its owner and changes every second. A kernel lock, where there is one,
 * decides at once; an owner on this host is looked up; one elsewhere is watched for a heartbeat. */
#ifndef LACAS_SUPPORT_OUTPUT_LOCK_H
#define LACAS_SUPPORT_OUTPUT_LOCK_H

#include "program/support/failure.h"

typedef struct output_lock output_lock;

/* NULL on failure, or if another process has the output. */
output_lock *output_lock_take(const char *output, failure *why);

/* Fails if another process took the lock while this one seemed dead. Call it before writing. */
bool output_lock_check(output_lock *lock, failure *why);

/* Accepts NULL. */
void output_lock_release(output_lock *lock);

/* Whether some process has shown a heartbeat on an output just now. */
bool output_lock_is_live(const char *output);

#endif
