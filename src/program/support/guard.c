#include "program/support/guard.h"

#include "program/support/exit_code.h"
#include "program/support/spool.h"
#include "solver/base/clock.h"
#include "solver/base/numbers.h"

#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <unistd.h>

/* Room for the largest register files, and for a handler that was there before ours. */
enum { SPARE_STACK_BYTES = 64 << 10 };

static const int crash_signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
static struct sigaction earlier_actions[COUNT_OF(crash_signals)];

/* A crash is handled by the thread that caused it. */
static _Thread_local const char *volatile read_here;
static _Thread_local const char *volatile written_here;

/* A hang is noticed by any thread. Only one at a time is inside HDF5. */
static const char *_Atomic read_anywhere;
static _Atomic double last_progress;

static void say(const char *path, const char *event) {
    const char *const parts[] = {"lacas: ", path, ": ", event};
    char line[PATH_MAX];
    size_t length = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        /* A long path is cut short, and leaves room for the event. */
        const size_t room = parts[i] == path ? sizeof line / 2 : sizeof line - 1;
        for (const char *letter = parts[i]; *letter != '\0' && length < room; letter++) {
            const bool is_control = (unsigned char)*letter < ' ' || *letter == '\x7f';
            line[length++] = (char)(is_control ? '?' : *letter);
        }
    }
    line[length++] = '\n';
    const ssize_t written = write(STDERR_FILENO, line, length);
    (void)written;
}

static void handle_crash(int signal_number, siginfo_t *info, void *context) {
    (void)context;
    size_t which = 0;
    while (crash_signals[which] != signal_number) {
        which++;
    }
    const struct sigaction *earlier = &earlier_actions[which];
    const bool is_fault = info->si_code > 0;
    if ((read_here != NULL || written_here != NULL) && (is_fault || info->si_pid == getpid())) {
        if (written_here != NULL) {
            say(spool_shown(written_here), "HDF5 crashed while writing this file");
        } else {
            say(spool_shown(read_here),
                "HDF5 crashed while reading this file, which is probably damaged");
        }
        /* Otherwise a sanitizer or the like has more to tell. */
        if (earlier->sa_handler == SIG_DFL || earlier->sa_handler == SIG_IGN) {
            _exit(EXIT_FAILED);
        }
    }
    /* A fault repeats itself on return, with its true address and stack. */
    (void)sigaction(signal_number, earlier, NULL);
    if (!is_fault) {
        (void)raise(signal_number);
    }
}

static void catch_crashes(void) {
    const struct sigaction action = {.sa_sigaction = handle_crash,
                                     .sa_flags = SA_SIGINFO | SA_ONSTACK};
    for (size_t i = 0; i < COUNT_OF(crash_signals); i++) {
        (void)sigaction(crash_signals[i], &action, &earlier_actions[i]);
    }
}

/* A circle in a file's index makes HDF5 overflow the stack, so the handler needs its own. */
static void prepare_thread(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    static _Thread_local char spare_stack[SPARE_STACK_BYTES];
    static _Thread_local bool prepared;
    if (prepared) {
        return;
    }
    prepared = true;
    stack_t current;
    if (sigaltstack(NULL, &current) == 0 && (current.ss_flags & SS_DISABLE) != 0) {
        (void)sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    }
    (void)pthread_once(&once, catch_crashes);
}

static void set_reading(const char *path) {
    read_here = path;
    if (written_here == NULL) {
        last_progress = clock_seconds();
        read_anywhere = path;
    }
}

const char *guard_enter(const char *path) {
    const char *outer = read_here;
    prepare_thread();
    set_reading(path);
    return outer;
}

void guard_leave(const char *const *outer) {
    set_reading(*outer);
}

void guard_writing(const char *path) {
    prepare_thread();
    written_here = path;
}

void guard_end_if_stuck(int seconds) {
    const char *path = read_anywhere;
    if (path != NULL && clock_seconds() - last_progress >= seconds) {
        say(path, "stopped while HDF5 was stuck in this file, which may be damaged");
        _exit(EXIT_INTERRUPTED);
    }
}
