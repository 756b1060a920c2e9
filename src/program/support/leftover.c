#include "program/support/leftover.h"

#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <unistd.h>

static char leftover[PATH_MAX];
static atomic_bool has_leftover;

static void remove_and_die(int signal_number) {
    if (has_leftover) {
        (void)unlink(leftover);
    }
    (void)signal(signal_number, SIG_DFL);
    (void)raise(signal_number);
}

static bool take_over(int signal_number) {
    const struct sigaction action = {.sa_handler = remove_and_die};
    struct sigaction before;
    return sigaction(signal_number, NULL, &before) == 0 &&
           (before.sa_handler == SIG_DFL || before.sa_handler == remove_and_die) &&
           sigaction(signal_number, &action, NULL) == 0;
}

void leftover_remove_on_signal(const char *path) {
    const bool takes_interrupt = take_over(SIGINT);
    if (take_over(SIGTERM) || takes_interrupt) {
        has_leftover = false;
        has_leftover = (size_t)snprintf(leftover, sizeof leftover, "%s", path) < sizeof leftover;
    }
}
