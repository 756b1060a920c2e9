/* Turns SIGTERM, SIGINT and SIGUSR1 into a request to stop. A second SIGTERM or SIGINT also ends
 * the process if it hangs inside HDF5, but never one that is still getting on. */
#ifndef LACAS_SUPPORT_STOP_H
#define LACAS_SUPPORT_STOP_H

#include "program/support/exit_code.h"
#include "program/support/failure.h"

void stop_on_signals(void);

bool stop_requested(void);

/* For long loops: fails once a stop is requested. */
bool stop_check(failure *why);

/* The exit code of a step that may have failed because of such a request. */
exit_code stop_exit_code(bool succeeded);

#endif
