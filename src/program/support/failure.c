#include "program/support/failure.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void compose(failure *why, const char *cause, const char *format, va_list arguments) {
    failure next = {{0}};
    /* A long path may be cut short, but never the cause. */
    const size_t room = sizeof next.message - strlen(cause);
    (void)vsnprintf(next.message, room, format, arguments);
    memcpy(next.message + strlen(next.message), cause, strlen(cause) + 1);
    /* Users' text must not break the line or drive the terminal. */
    for (char *letter = next.message; *letter != '\0'; letter++) {
        if ((unsigned char)*letter < ' ' || *letter == '\x7f') {
            *letter = '?';
        }
    }
    *why = next;
}

void failure_set(failure *why, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    compose(why, "", format, arguments);
    va_end(arguments);
}

void failure_set_errno(failure *why, const char *format, ...) {
    const int code = errno;
    char cause[160];
    (void)snprintf(cause, sizeof cause, ": %s", strerror(code));
    va_list arguments;
    va_start(arguments, format);
    compose(why, cause, format, arguments);
    va_end(arguments);
    errno = code;
}
