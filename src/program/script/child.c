#include "program/script/child.h"

#include "program/support/stop.h"
#include "solver/base/clock.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* In seconds: for an answer after a request to stop, and for a process to end by itself. */
#define PATIENCE 0.5
#define ENDING_PATIENCE 5.0

enum { LIFELINE_DESCRIPTOR = 3, ANSWER_DESCRIPTOR = 4, OTHER_FILES = 512 };
enum { TICK_MICROSECONDS = 50000, MOST_LAST_WORDS = 1 << 20 };

/* A child takes six descriptors while it starts, and three from then on. */
void child_make_room(int64_t count) {
    const rlim_t wanted = (rlim_t)(OTHER_FILES + 6 * count);
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) == 0 && files.rlim_cur < wanted) {
        files.rlim_cur = wanted < files.rlim_max ? wanted : files.rlim_max;
        (void)setrlimit(RLIMIT_NOFILE, &files);
    }
}

/* HDF5 opens its files without O_CLOEXEC. */
static int close_other_files(posix_spawn_file_actions_t *actions) {
    DIR *listing = opendir("/proc/self/fd");
    if (listing == NULL) {
        return errno;
    }
    int error = 0;
    for (const struct dirent *entry = readdir(listing); entry != NULL && error == 0;
         entry = readdir(listing)) {
        const int descriptor = (int)strtol(entry->d_name, NULL, 10);
        error = descriptor > ANSWER_DESCRIPTOR
                    ? posix_spawn_file_actions_addclose(actions, descriptor)
                    : 0;
    }
    (void)closedir(listing);
    return error;
}

static int spawn_with(const posix_spawn_file_actions_t *actions, const char *const *words,
                      pid_t *id) {
    posix_spawnattr_t manner;
    sigset_t blocked;
    (void)sigemptyset(&blocked);
    (void)sigaddset(&blocked, SIGINT);
    (void)sigaddset(&blocked, SIGTERM);
    (void)sigaddset(&blocked, SIGUSR1);
    int error = posix_spawnattr_init(&manner);
    if (error == 0) {
        (void)posix_spawnattr_setsigmask(&manner, &blocked);
        (void)posix_spawnattr_setflags(&manner, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETPGROUP);
        error = posix_spawnp(id, words[0], actions, &manner, (char *const *)words, environ);
        (void)posix_spawnattr_destroy(&manner);
    }
    return error;
}

static int spawn(const char *const *words, int requests, int answers, int lifeline, pid_t *id) {
    const int moves[][2] = {{requests, STDIN_FILENO},
                            {STDERR_FILENO, STDOUT_FILENO},
                            {lifeline, LIFELINE_DESCRIPTOR},
                            {answers, ANSWER_DESCRIPTOR}};
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error != 0) {
        return error;
    }
    for (size_t i = 0; error == 0 && i < sizeof moves / sizeof *moves; i++) {
        error = posix_spawn_file_actions_adddup2(&actions, moves[i][0], moves[i][1]);
    }
    error = error != 0 ? error : close_other_files(&actions);
    error = error != 0 ? error : spawn_with(&actions, words, id);
    (void)posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* When the pipe's other end closes, as it does however we die, the kernel kills the whole group.
 * PR_SET_PDEATHSIG would miss a Python behind a wrapper, and the processes that a script starts. */
static bool arm_lifeline(int reading_end, pid_t group) {
    return fcntl(reading_end, F_SETOWN, -group) == 0 &&
           fcntl(reading_end, F_SETSIG, SIGKILL) == 0 && fcntl(reading_end, F_SETFL, O_ASYNC) == 0;
}

/* Our end waits a tick at most, and so needs no call to poll. */
static bool open_sockets(int ends[2], int timeout_option) {
    const struct timeval tick = {.tv_usec = TICK_MICROSECONDS};
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0 &&
           setsockopt(ends[0], SOL_SOCKET, timeout_option, &tick, sizeof tick) == 0;
}

static void release(child *self) {
    if (self->id > 0) {
        (void)kill(-self->id, SIGKILL);
        (void)kill(self->id, SIGKILL);
        (void)waitpid(self->id, NULL, 0);
    }
    (void)close(self->requests);
    (void)close(self->answers);
    (void)close(self->lifeline);
    self->id = 0;
    self->requests = self->answers = self->lifeline = -1;
}

bool child_start(child *self, const char *const *words, const atomic_bool *run_has_failed) {
    int requests[2] = {-1, -1};
    int answers[2] = {-1, -1};
    int lifeline[2] = {-1, -1};
    pid_t id = 0;
    int error = open_sockets(requests, SO_SNDTIMEO) && open_sockets(answers, SO_RCVTIMEO) &&
                        pipe2(lifeline, O_CLOEXEC) == 0
                    ? spawn(words, requests[1], answers[1], lifeline[0], &id)
                    : errno;
    *self = (child){error == 0 ? id : 0, requests[0], answers[0], lifeline[1], run_has_failed};
    error = error != 0 || arm_lifeline(lifeline[0], id) ? error : errno;
    (void)close(requests[1]);
    (void)close(answers[1]);
    (void)close(lifeline[0]);
    if (error != 0) {
        release(self);
    }
    errno = error;
    return error == 0;
}

/* Leaves it to be reaped, so that its id still names its group. */
static bool has_ended(const child *self, siginfo_t *ending) {
    *ending = (siginfo_t){0};
    return waitid(P_PID, (id_t)self->id, ending, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           ending->si_pid != 0;
}

static bool is_patient(child *self, double *due) {
    if (*due == 0 && (stop_requested() || *self->run_has_failed)) {
        *due = clock_seconds() + PATIENCE;
    }
    self->is_abandoned |= *due > 0 && clock_seconds() > *due;
    return !self->is_abandoned;
}

/* After a transfer that moved nothing. A process that it started may hold the socket open. */
static bool may_try_again(child *self, ssize_t outcome, double *due) {
    siginfo_t ending;
    return outcome < 0 && (errno == EINTR || errno == EAGAIN) && !has_ended(self, &ending) &&
           is_patient(self, due);
}

bool child_send(child *self, struct iovec *parts, size_t count) {
    double due = 0;
    while (count > 0) {
        const struct msghdr message = {.msg_iov = parts, .msg_iovlen = count};
        const ssize_t sent = sendmsg(self->requests, &message, MSG_NOSIGNAL);
        if (sent < 0 && !may_try_again(self, sent, &due)) {
            return false;
        }
        size_t left = sent > 0 ? (size_t)sent : 0;
        for (; count > 0 && left >= parts->iov_len; parts++, count--) {
            left -= parts->iov_len;
        }
        if (count > 0) {
            *parts = (struct iovec){(char *)parts->iov_base + left, parts->iov_len - left};
        }
    }
    return true;
}

bool child_receive(child *self, void *data, size_t size) {
    double due = 0;
    for (size_t done = 0; done < size;) {
        const ssize_t received = recv(self->answers, (char *)data + done, size - done, 0);
        if (received <= 0 && !may_try_again(self, received, &due)) {
            return false;
        }
        done += received > 0 ? (size_t)received : 0;
    }
    return true;
}

/* False if nothing has come. */
static bool take_words(const child *self, buffer *words) {
    char bytes[4096];
    const ssize_t size = recv(self->answers, bytes, sizeof bytes, MSG_DONTWAIT);
    return size > 0 && words->size < MOST_LAST_WORDS && buffer_append(words, bytes, (size_t)size);
}

static void describe_ending(const siginfo_t *ending, failure *cause) {
    if (ending->si_pid == 0) {
        failure_set(cause, "stopped answering");
    } else if (ending->si_code == CLD_EXITED) {
        failure_set(cause, "exited with code %d", ending->si_status);
    } else if (ending->si_status == SIGKILL) {
        failure_set(cause, "was killed by SIGKILL, as happens when memory runs out");
    } else {
        failure_set(cause, "died of signal %d (%s)", ending->si_status,
                    strsignal(ending->si_status));
    }
}

void child_end(child *self, buffer *last_words, failure *cause) {
    const double latest = clock_seconds() + ENDING_PATIENCE;
    double due = 0;
    siginfo_t ending = {0};
    while (self->id > 0 && !has_ended(self, &ending) && is_patient(self, &due) &&
           clock_seconds() < latest) {
        if (!take_words(self, last_words)) {
            (void)usleep(1000);
        }
    }
    while (take_words(self, last_words)) {
    }
    describe_ending(&ending, cause);
    release(self);
}
