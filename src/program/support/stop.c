#include "program/support/stop.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

static atomic_bool requested;

static void note_request(int signal_number) {
    (void)signal_number;
    requested = true;
}

void stop_on_signals(void) {
    const struct sigaction action = {.sa_handler = note_request, .sa_flags = SA_RESTART};
    (void)sigaction(SIGTERM, &action, NULL);
    (void)sigaction(SIGINT, &action, NULL);
    (void)sigaction(SIGUSR1, &action, NULL);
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
