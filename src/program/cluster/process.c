#include "program/cluster/process.h"

#include "program/support/text.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Reads both pipes to their ends, and closes them. */
static bool drain(struct pollfd pipes[2], buffer *const texts[2]) {
    bool ok = true;
    while (pipes[0].fd >= 0 || pipes[1].fd >= 0) {
        ok = ok && (poll(pipes, 2, -1) >= 0 || errno == EINTR);
        for (int32_t i = 0; i < 2; i++) {
            char bytes[4096];
            if (pipes[i].fd < 0 || (ok && pipes[i].revents == 0)) {
                continue;
            }
            const ssize_t size = ok ? read(pipes[i].fd, bytes, sizeof bytes) : 0;
            ok = ok && size >= 0 && buffer_append(texts[i], bytes, (size_t)size);
            if (size <= 0) {
                (void)close(pipes[i].fd);
                pipes[i].fd = -1;
            }
        }
    }
    return ok && buffer_print(texts[0], "%s", "") && buffer_print(texts[1], "%s", "");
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

bool process_run(const char *const *words, buffer *printed, failure *why) {
    int out[2] = {-1, -1};
    int errors[2] = {-1, -1};
    pid_t child = 0;
    const int error = pipe2(out, O_CLOEXEC) != 0 || pipe2(errors, O_CLOEXEC) != 0
                          ? errno
                          : spawn(words, out, errors, &child);
    (void)close(out[1]);
    (void)close(errors[1]);
    buffer complaints = {0};
    printed->size = 0;
    const bool drained = drain((struct pollfd[]){{out[0], POLLIN, 0}, {errors[0], POLLIN, 0}},
                               (buffer *[]){printed, &complaints});
    int status = 0;
    errno = error != 0 ? error : errno;
    bool ok = (error == 0 && waitpid(child, &status, 0) == child && drained) ||
              FAIL_ERRNO(why, "cannot run %s", words[0]);
    if (ok && status != 0) {
        char *text = text_trim(complaints.data);
        for (char *end = strchr(text, '\n'); end != NULL; end = strchr(end, '\n')) {
            *end = ' ';
        }
        ok = FAIL(why, "%s failed: %s", words[0], text);
    }
    buffer_free(&complaints);
    return ok;
}

bool process_exists(const char *name) {
    bool found = false;
    for (const char *path = getenv("PATH"); !found && path != NULL && *path != '\0';
         path += *path == ':') {
        char *candidate = text_format("%.*s/%s", (int)strcspn(path, ":"), path, name);
        found = candidate != NULL && access(candidate, X_OK) == 0;
        path += strcspn(path, ":");
        free(candidate);
    }
    return found;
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
