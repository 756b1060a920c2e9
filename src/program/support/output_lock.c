#include "program/support/output_lock.h"

#include "program/support/output.h"
#include "program/support/text.h"
#include "program/support/ticker.h"
#include "solver/base/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* In seconds. An owner that is silent for PATIENCE is taken to be dead. */
#define HEARTBEAT 1.0
#define PATIENCE 6.0

enum { RECORD_SIZE = 320, POLL_MICROSECONDS = 100000 };

/* The file holds "PID HOST\nBEAT\n", padded with spaces. */
typedef struct lock_record {
    char text[RECORD_SIZE + 1];
} lock_record;

struct output_lock {
    char *path;
    int descriptor;
    char owner[RECORD_SIZE - 32];
    int64_t beats;
    _Atomic double last_beat;
    _Atomic bool lost;
    bool claimed;
    ticker heart;
};

/* Opens the file anew, which makes a network file system show its latest content. Empty if the file
 * is gone. */
static lock_record read_record(const char *path) {
    lock_record record = {{0}};
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        const ssize_t size = read(descriptor, record.text, RECORD_SIZE);
        record.text[size > 0 ? size : 0] = '\0';
        (void)close(descriptor);
    }
    return record;
}

static bool write_record(output_lock *lock) {
    lock_record record;
    const int length =
        snprintf(record.text, sizeof record.text, "%s%ld\n", lock->owner, (long)lock->beats++);
    memset(record.text + length, ' ', (size_t)(RECORD_SIZE - length));
    lock->last_beat = clock_seconds();
    return pwrite(lock->descriptor, record.text, RECORD_SIZE, 0) == RECORD_SIZE;
}

static bool is_taken_over(const output_lock *lock) {
    const lock_record record = read_record(lock->path);
    return strncmp(record.text, lock->owner, strlen(lock->owner)) != 0;
}

static double beat(void *context) {
    output_lock *lock = context;
    lock->lost = lock->lost || is_taken_over(lock);
    if (!lock->lost && write_record(lock)) {
        (void)fdatasync(lock->descriptor);
    }
    return HEARTBEAT;
}

/* Whether the process that wrote a record still runs. `locked` says that we hold a kernel lock. */
static bool owner_lives(const output_lock *lock, const lock_record *record, bool locked) {
    char *host = NULL;
    const long process = strtol(record->text, &host, 10);
    const char *own_host = strchr(lock->owner, ' ');
    if (process <= 0 || (strncmp(host, own_host, strlen(own_host)) == 0 &&
                         (locked || (kill((pid_t)process, 0) != 0 && errno == ESRCH)))) {
        return false;
    }
    for (const double until = clock_seconds() + PATIENCE; clock_seconds() < until;) {
        (void)usleep(POLL_MICROSECONDS);
        const lock_record now = read_record(lock->path);
        if (strcmp(now.text, record->text) != 0) {
            return now.text[0] != '\0';
        }
    }
    return false;
}

static bool is_current(const output_lock *lock) {
    struct stat opened;
    struct stat named;
    return fstat(lock->descriptor, &opened) == 0 && stat(lock->path, &named) == 0 &&
           opened.st_ino == named.st_ino;
}

static bool in_use(const output_lock *lock, const char *output, failure *why) {
    const lock_record record = read_record(lock->path);
    const int digits = (int)strcspn(record.text, " ");
    const char *host = record.text + digits;
    return FAIL(why, "%s is in use by another process (%.*s on%.*s)", output, digits, record.text,
                (int)strcspn(host, "\n"), host);
}

/* Sets `claimed`, unless the file was replaced meanwhile. */
static bool try_claim(output_lock *lock, const char *output, failure *why) {
    lock->descriptor = open(lock->path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock->descriptor < 0) {
        return FAIL_ERRNO(why, "cannot write %s", lock->path);
    }
    if (lseek(lock->descriptor, 0, SEEK_END) > RECORD_SIZE) {
        return FAIL(why, "%s is in the way of the lock file of %s", lock->path, output);
    }
    /* Unlike a classic lock, this kind survives the closing of other descriptors for the file. */
    struct flock range = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    bool locked = fcntl(lock->descriptor, F_OFD_SETLK, &range) == 0;
    /* A process that has just been killed may need a moment to let go. */
    for (int32_t tries = 0; !locked && (errno == EAGAIN || errno == EACCES); tries++) {
        if (tries == 3) {
            return in_use(lock, output, why);
        }
        (void)usleep(POLL_MICROSECONDS);
        locked = fcntl(lock->descriptor, F_OFD_SETLK, &range) == 0;
    }
    const lock_record record = read_record(lock->path);
    if (owner_lives(lock, &record, locked)) {
        return in_use(lock, output, why);
    }
    if (!is_current(lock)) {
        return true;
    }
    if (!write_record(lock)) {
        return FAIL_ERRNO(why, "cannot write %s", lock->path);
    }
    /* Of several that claim at the same moment, the last to write wins. */
    if (!locked || record.text[0] != '\0') {
        (void)fdatasync(lock->descriptor);
        (void)usleep(locked ? POLL_MICROSECONDS / 10 : POLL_MICROSECONDS);
    }
    lock->claimed = !is_taken_over(lock);
    return lock->claimed || in_use(lock, output, why);
}

output_lock *output_lock_take(const char *output, failure *why) {
    output_lock *lock = calloc(1, sizeof *lock);
    if (lock == NULL) {
        (void)FAIL_MEMORY(why);
        return NULL;
    }
    char host[HOST_NAME_SIZE];
    (void)snprintf(lock->owner, sizeof lock->owner, "%ld %s\n", (long)getpid(), output_host(host));
    lock->descriptor = -1;
    lock->path = text_format("%s.lock", output);
    bool ok = lock->path != NULL || FAIL_MEMORY(why);
    for (int32_t tries = 0; ok && !lock->claimed; tries++) {
        if (lock->descriptor >= 0) {
            (void)close(lock->descriptor);
            lock->descriptor = -1;
        }
        ok = tries < 8 ? try_claim(lock, output, why) : in_use(lock, output, why);
    }
    if (!ok || !ticker_start(&lock->heart, HEARTBEAT, beat, lock, why)) {
        output_lock_release(lock);
        return NULL;
    }
    return lock;
}

bool output_lock_check(output_lock *lock, failure *why) {
    /* After a pause, such as a suspended job, the heartbeat may not have noticed yet. */
    if (clock_seconds() - lock->last_beat > 2 * HEARTBEAT && is_taken_over(lock)) {
        lock->lost = true;
    }
    return !lock->lost || FAIL(why, "%s was removed, or taken over by another process", lock->path);
}

void output_lock_release(output_lock *lock) {
    if (lock == NULL) {
        return;
    }
    ticker_stop(&lock->heart);
    if (lock->claimed && !is_taken_over(lock)) {
        (void)unlink(lock->path);
    }
    if (lock->descriptor >= 0) {
        (void)close(lock->descriptor);
    }
    free(lock->path);
    free(lock);
}

bool output_lock_is_live(const char *output) {
    char *path = text_format("%s.lock", output);
    struct stat status;
    const bool live = path != NULL && stat(path, &status) == 0 &&
                      difftime(time(NULL), status.st_mtime) < PATIENCE;
    free(path);
    return live;
}
