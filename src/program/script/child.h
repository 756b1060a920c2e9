/* Another program that we talk to over sockets, and that cannot outlive us. */
#ifndef LACAS_SCRIPT_CHILD_H
#define LACAS_SCRIPT_CHILD_H

#include "program/support/failure.h"
#include "solver/base/buffer.h"

#include <stdatomic.h>
#include <sys/types.h>
#include <sys/uio.h>

/* Once a stop is requested or `*run_has_failed` is set, no call here waits long. */
typedef struct child {
    pid_t id;              /* also of its process group; 0 if there is none */
    int requests, answers; /* one socket for both would wake each side twice as often */
    int lifeline;
    const atomic_bool *run_has_failed;
    bool is_abandoned; /* a call gave up waiting for that reason */
} child;

/* Raises the limit on open files, as far as it may, so that so many children can run at once. */
void child_make_room(int64_t count);

/* `words` ends with NULL. It reads requests from standard input and answers on descriptor 4. Its
 * output goes to our standard error. It starts with SIGINT, SIGTERM and SIGUSR1 blocked. Sets errno
 * on failure. */
bool child_start(child *self, const char *const *words, const atomic_bool *run_has_failed);

/* These fail if it has ended or is abandoned. Sending uses up `parts`. */
bool child_send(child *self, struct iovec *parts, size_t count);
bool child_receive(child *self, void *data, size_t size);

/* Waits a little for it to end, and adds what it still sends to `last_words`. Then kills its
 * process group. Says in `cause` how it ended. */
void child_end(child *self, buffer *last_words, failure *cause);

#endif
