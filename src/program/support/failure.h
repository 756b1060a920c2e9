/* A one-line message on why something failed, carried up to whoever can show it. */
#ifndef LACAS_SUPPORT_FAILURE_H
#define LACAS_SUPPORT_FAILURE_H

#include <stdbool.h>

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

typedef struct failure {
    char message[2048];
} failure;

/* Its arguments may include the current message, to add context. */
void failure_set(failure *why, const char *format, ...) PRINTF_LIKE(2);

/* Appends ": " and the text of errno. */
void failure_set_errno(failure *why, const char *format, ...) PRINTF_LIKE(2);

static inline bool failure_false(void) {
    return false;
}

/* For `return FAIL(why, ...)`. Macros, so that static analysis sees the result. */
#define FAIL(...) (failure_set(__VA_ARGS__), failure_false())
#define FAIL_ERRNO(...) (failure_set_errno(__VA_ARGS__), failure_false())
#define FAIL_MEMORY(why) FAIL(why, "out of memory")

#endif
