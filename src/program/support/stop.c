#include "program/support/stop.h"

#include "program/support/guard.h"
#include "solver/base/clock.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>
#include <unistd.h>

/* Slurm may deliver one SIGTERM several times, within about this many seconds. */
#define ECHO_TIME 0.1

/* Seconds after which one read counts as a hang. After a mere echo nobody has asked twice, so a
 * slow disk gets longer, though well within the 30 that Slurm allows by default. */
enum { PATIENCE = 2, PATIENCE_AFTER_ECHO = 10 };

static atomic_bool requested;
static _Atomic double first_demand; /* when the first SIGTERM or SIGINT came */
static atomic_int patience = PATIENCE_AFTER_ECHO;

static void watch_for_hang(int signal_number) {
    (void)signal_number;
    guard_end_if_stuck(patience);
    (void)alarm(1);
}

static void handle(int signal_number, void (*handler)(int)) {
    const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    (void)sigaction(signal_number, &action, NULL);
}

static void note_request(int signal_number) {
    requested = true;
    if (signal_number == SIGUSR1) {
        return;
    }
    const int interrupted_errno = errno;
    const double now = clock_seconds();
    double first = 0;
    if (!atomic_compare_exchange_strong(&first_demand, &first, now)) {
        if (signal_number == SIGINT || now - first > ECHO_TIME) {
            patience = PATIENCE;
        }
        handle(SIGALRM, watch_for_hang);
        watch_for_hang(SIGALRM);
    }
    errno = interrupted_errno;
}

void stop_on_signals(void) {
    handle(SIGTERM, note_request);
    handle(SIGINT, note_request);
    handle(SIGUSR1, note_request);
}

bool stop_requested(void) {
    return requested;
}

bool stop_check(failure *why) {
    return !requested || FAIL(why, "interrupted; the same command continues");
}

exit_code stop_exit_code(bool succeeded) {
    return succeeded ? EXIT_DONE : requested ? EXIT_INTERRUPTED : EXIT_FAILED;
}
