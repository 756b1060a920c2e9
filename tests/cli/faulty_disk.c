/* Preloaded by tests. NO_LOCKS makes every file lock fail, as on Lustre without its flock option.
 * DISK_FULL names the part of a file name whose writes fail past DISK_BYTES.
 * SIGNAL_AT_SYNC is the number of a signal that comes when a file is to be synced. */
#undef _FILE_OFFSET_BITS
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/types.h>

/* Declared here, because <unistd.h> gives their parameters reserved names. */
ssize_t readlink(const char *path, char *target, size_t size);
ssize_t pwrite(int descriptor, const void *data, size_t size, off_t offset);
ssize_t pwrite64(int descriptor, const void *data, size_t size, off64_t offset);
int flock(int descriptor, int operation);
int fsync(int descriptor);
int raise(int number); /* <signal.h> includes <unistd.h> */

int fsync(int descriptor) {
    const char *number = getenv("SIGNAL_AT_SYNC");
    int (*real)(int) = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "fsync");
    return number != NULL ? raise((int)strtol(number, NULL, 10)) : real(descriptor);
}

int flock(int descriptor, int operation) {
    (void)descriptor, (void)operation;
    errno = EIO;
    return -1;
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
int fcntl64(int descriptor, int command, ...) {
    if (getenv("NO_LOCKS") != NULL && (command == F_OFD_SETLK || command == F_SETLK)) {
        errno = ENOLCK;
        return -1;
    }
    va_list arguments;
    va_start(arguments, command);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    int (*real)(int, int, ...) = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "fcntl64");
    return real(descriptor, command, argument);
}

ssize_t pwrite64(int descriptor, const void *data, size_t size, off64_t offset) {
    const char *full = getenv("DISK_FULL");
    const char *bytes = getenv("DISK_BYTES");
    char link[40];
    char path[4096] = "";
    (void)snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    if (full != NULL && bytes != NULL && readlink(link, path, sizeof path - 1) > 0 &&
        strstr(strrchr(path, '/'), full) != NULL) {
        const off64_t room = strtol(bytes, NULL, 10) - offset;
        if (room <= 0) {
            errno = ENOSPC;
            return -1;
        }
        size = (size_t)room < size ? (size_t)room : size;
    }
    ssize_t (*real)(int, const void *, size_t, off64_t) = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "pwrite64");
    return real(descriptor, data, size, offset);
}

ssize_t pwrite(int descriptor, const void *data, size_t size, off_t offset) {
    return pwrite64(descriptor, data, size, offset);
}
