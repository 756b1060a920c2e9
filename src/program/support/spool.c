#include "program/support/spool.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { COPY_BYTES = 1 << 16, NAME_ROOM = 32 };

/* A process has one standard input and one standard output, so it has one of these. */
static struct {
    char folder[PATH_MAX + NAME_ROOM]; /* ends with a slash; empty until it is made */
    char input[PATH_MAX + 2 * NAME_ROOM];
    char output[PATH_MAX + 2 * NAME_ROOM];
    pid_t sweeper;
} spool;

static void remove_folder(void) {
    DIR *listing = opendir(spool.folder);
    if (listing != NULL) {
        for (const struct dirent *entry = readdir(listing); entry != NULL;
             entry = readdir(listing)) {
            (void)unlinkat(dirfd(listing), entry->d_name, 0);
        }
        (void)closedir(listing);
    }
    (void)rmdir(spool.folder);
}

/* No handler runs after `kill -9`, so a child watches a pipe that closes when this process dies. It
 * has a session of its own, to outlive a signal to the whole pipeline. */
static bool start_sweeper(void) {
    int ends[2];
    sigset_t all;
    sigset_t before;
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return false;
    }
    (void)sigfillset(&all);
    (void)sigprocmask(SIG_SETMASK, &all, &before);
    spool.sweeper = fork();
    if (spool.sweeper == 0) {
        char nothing = 0;
        (void)setsid();
        (void)close(ends[1]);
        if (read(ends[0], &nothing, 1) == 0) {
            remove_folder();
        }
        _exit(0);
    }
    (void)sigprocmask(SIG_SETMASK, &before, NULL);
    (void)close(ends[0]);
    return spool.sweeper > 0;
}

static bool make_folder(failure *why) {
    if (spool.folder[0] != '\0') {
        return true;
    }
    const char *given = getenv("TMPDIR");
    const char *parent = given != NULL && given[0] != '\0' ? given : "/tmp";
    char resolved[PATH_MAX];
    if (realpath(parent, resolved) == NULL ||
        snprintf(spool.folder, sizeof spool.folder, "%s/lacas-XXXXXX", resolved) < 0 ||
        mkdtemp(spool.folder) == NULL) {
        spool.folder[0] = '\0';
        return FAIL_ERRNO(why, "'-' needs a temporary file, and %s (see TMPDIR) takes none",
                          parent);
    }
    memcpy(spool.folder + strlen(spool.folder), "/", sizeof "/");
    return start_sweeper() || FAIL_ERRNO(why, "cannot start a process to remove temporary files");
}

/* Stops at the end of `from`, or at an error that ferror then shows. */
static void copy_stream(FILE *from, FILE *to) {
    char bytes[COPY_BYTES];
    size_t size = sizeof bytes;
    while (size == sizeof bytes && !ferror(to)) {
        size = fread(bytes, 1, sizeof bytes, from);
        (void)fwrite(bytes, 1, size, to);
    }
}

/* After `< F.h5` there is nothing to copy, and the file is known for an input. */
static bool find_redirected_file(void) {
    struct stat opened;
    struct stat named;
    return fstat(STDIN_FILENO, &opened) == 0 && S_ISREG(opened.st_mode) &&
           lseek(STDIN_FILENO, 0, SEEK_CUR) == 0 &&
           realpath("/proc/self/fd/0", spool.input) != NULL && stat(spool.input, &named) == 0 &&
           named.st_dev == opened.st_dev && named.st_ino == opened.st_ino &&
           access(spool.input, R_OK) == 0;
}

static bool copy_input(failure *why) {
    (void)snprintf(spool.input, sizeof spool.input, "%sstandard input", spool.folder);
    FILE *copy = fopen(spool.input, "wxe");
    bool kept = copy != NULL;
    bool empty = false;
    if (kept) {
        copy_stream(stdin, copy);
        empty = ftello(copy) == 0;
        kept = !ferror(copy);
        kept = fclose(copy) == 0 && kept;
    }
    return (kept ||
            FAIL_ERRNO(why, "cannot keep standard input in a temporary file (see TMPDIR)")) &&
           (!ferror(stdin) || FAIL_ERRNO(why, "cannot read standard input")) &&
           (!empty || FAIL(why, "standard input is empty"));
}

/* The number of a closed stream would go to the next file that is opened. */
static bool check_open(int descriptor, const char *name, failure *why) {
    return fcntl(descriptor, F_GETFD) >= 0 || FAIL(why, "standard %s is closed", name);
}

const char *spool_input(failure *why) {
    return check_open(STDIN_FILENO, "input", why) &&
                   (find_redirected_file() || (make_folder(why) && copy_input(why)))
               ? spool.input
               : NULL;
}

const char *spool_output(failure *why) {
    if (!check_open(STDOUT_FILENO, "output", why) || !make_folder(why)) {
        return NULL;
    }
    (void)snprintf(spool.output, sizeof spool.output, "%sstandard output", spool.folder);
    return spool.output;
}

bool spool_send_output(failure *why) {
    FILE *written = fopen(spool.output, "re");
    if (written == NULL) {
        return FAIL_ERRNO(why, "cannot read the temporary file for standard output");
    }
    /* The reader may take its time, and nothing is left to save, so a signal may simply end it. */
    remove_folder();
    (void)signal(SIGINT, SIG_DFL);
    (void)signal(SIGTERM, SIG_DFL);
    copy_stream(written, stdout);
    const bool ok = (!ferror(written) ||
                     FAIL_ERRNO(why, "cannot read the temporary file for standard output")) &&
                    ((fflush(stdout) == 0 && !ferror(stdout)) ||
                     FAIL_ERRNO(why, "cannot write to standard output"));
    (void)fclose(written);
    return ok;
}

void spool_end(void) {
    if (spool.folder[0] != '\0') {
        remove_folder();
    }
    if (spool.sweeper > 0 && kill(spool.sweeper, SIGKILL) == 0) {
        (void)waitpid(spool.sweeper, NULL, 0);
    }
    spool.sweeper = 0;
}

bool spool_holds(const char *path) {
    return spool.folder[0] != '\0' && strncmp(path, spool.folder, strlen(spool.folder)) == 0;
}

const char *spool_shown(const char *path) {
    return spool_holds(path) ? path + strlen(spool.folder) : path;
}

void spool_rename_in(failure *text) {
    const size_t length = strlen(spool.folder);
    for (char *at = text->message; length > 0 && (at = strstr(at, spool.folder)) != NULL;) {
        memmove(at, at + length, strlen(at + length) + 1);
    }
}
