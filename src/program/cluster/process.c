#include "program/cluster/process.h"

#include "program/support/text.h"
#include "solver/base/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Enough for a cause of several lines, and little of a banner before it. */
enum { LAST_WORDS_SIZE = 400, POLL_MILLISECONDS = 200 };

/* Reads what has come, and closes the pipe at its end. */
static bool take(struct pollfd *pipe_end, buffer *text, bool passes_on) {
    char bytes[4096];
    if (pipe_end->fd < 0 || pipe_end->revents == 0) {
        return true;
    }
    const ssize_t size = read(pipe_end->fd, bytes, sizeof bytes);
    if (size == 0) {
        (void)close(pipe_end->fd);
        pipe_end->fd = -1;
    } else if (size > 0 && passes_on) {
        (void)fwrite(bytes, 1, (size_t)size, stderr);
    }
    return size >= 0 && buffer_append(text, bytes, (size_t)size);
}

/* Reads stdout and stderr to their ends, and closes them. Returns 0 or an error number. */
static int drain(struct pollfd pipes[2], process_manner manner, buffer *printed,
                 buffer *complaints) {
    const double deadline = manner.patience > 0 ? clock_seconds() + manner.patience : INFINITY;
    int error = 0;
    while (error == 0 && (pipes[0].fd >= 0 || pipes[1].fd >= 0)) {
        const bool ok =
            poll(pipes, 2, POLL_MILLISECONDS) < 0
                ? errno == EINTR
                : take(&pipes[0], printed, false) && take(&pipes[1], complaints, manner.passes_on);
        error = !ok ? errno : clock_seconds() > deadline ? ETIMEDOUT : 0;
    }
    (void)close(pipes[0].fd);
    (void)close(pipes[1].fd);
    const bool ended = buffer_print(printed, "%s", "") && buffer_print(complaints, "%s", "");
    return ended ? error : ENOMEM;
}

/* The end of a text, as one line. */
static const char *last_words(char *text) {
    text = text_trim(text);
    for (char *end = strchr(text, '\n'); end != NULL; end = strchr(end, '\n')) {
        *end++ = ' ';
        text = strlen(text) > LAST_WORDS_SIZE ? end : text;
    }
    return text;
}

static int spawn(const char *const *words, const int out[2], const int errors[2], pid_t *child) {
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error == 0) {
        error = posix_spawn_file_actions_adddup2(&actions, out[1], STDOUT_FILENO);
        error = error != 0 ? error
                           : posix_spawn_file_actions_adddup2(&actions, errors[1], STDERR_FILENO);
        error = error != 0
                    ? error
                    : posix_spawnp(child, words[0], &actions, NULL, (char *const *)words, environ);
        (void)posix_spawn_file_actions_destroy(&actions);
    }
    return error;
}

bool process_run(const char *const *words, process_manner manner, buffer *printed, failure *why) {
    int out[2] = {-1, -1};
    int errors[2] = {-1, -1};
    pid_t child = 0;
    const int not_started = pipe2(out, O_CLOEXEC) != 0 || pipe2(errors, O_CLOEXEC) != 0
                                ? errno
                                : spawn(words, out, errors, &child);
    (void)close(out[1]);
    (void)close(errors[1]);
    buffer complaints = {0};
    printed->size = 0;
    const int not_read = drain((struct pollfd[]){{out[0], POLLIN, 0}, {errors[0], POLLIN, 0}},
                               manner, printed, &complaints);
    if (not_started == 0 && not_read != 0) {
        (void)kill(child, SIGKILL);
    }
    int status = 0;
    errno = not_started != 0 ? not_started : waitpid(child, &status, 0) != child ? errno : not_read;
    bool ok = errno == 0 || (errno == ETIMEDOUT ? FAIL(why, "%s gave no answer in %g seconds",
                                                       words[0], manner.patience)
                                                : FAIL_ERRNO(why, "cannot run %s", words[0]));
    if (ok && status != 0) {
        /* Some sites' wrappers give their reasons on stdout. */
        const char *cause = last_words(complaints.data);
        cause = cause[0] != '\0' ? cause : last_words(printed->data);
        ok = FAIL(why, "%s failed: %s", words[0], cause[0] != '\0' ? cause : "it gave no reason");
    }
    buffer_free(&complaints);
    return ok;
}

char *process_find(const char *name) {
    for (const char *path = getenv("PATH"); path != NULL && *path != '\0'; path += *path == ':') {
        char *candidate = text_format("%.*s/%s", (int)strcspn(path, ":"), path, name);
        if (candidate != NULL && access(candidate, X_OK) == 0) {
            return candidate;
        }
        path += strcspn(path, ":");
        free(candidate);
    }
    return NULL;
}

bool process_exists(const char *name) {
    char *path = process_find(name);
    const bool exists = path != NULL;
    free(path);
    return exists;
}

void process_print(FILE *stream, const char *const *words) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%+,-./:=@_";
    for (; *words != NULL; words++) {
        const char *quote = **words == '\0' || (*words)[strspn(*words, plain)] != '\0' ? "'" : "";
        (void)fputs(quote, stream);
        for (const char *letter = *words; *letter != '\0'; letter++) {
            (void)(*letter == '\'' ? fputs("'\\''", stream) : fputc(*letter, stream));
        }
        (void)fprintf(stream, "%s%c", quote, words[1] != NULL ? ' ' : '\n');
    }
}
