/* How a command ended. */
#ifndef LACAS_SUPPORT_EXIT_CODE_H
#define LACAS_SUPPORT_EXIT_CODE_H

typedef enum exit_code {
    EXIT_DONE = 0,
    EXIT_FAILED = 1,
    EXIT_USAGE = 2,
    EXIT_SOME_INVALID = 3,
    EXIT_INTERRUPTED = 75
} exit_code;

#endif
