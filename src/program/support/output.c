#include "program/support/output.h"

#include "program/support/leftover.h"
#include "program/support/packed_stream.h"
#include "program/support/spool.h"
#include "program/support/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define TEMPORARY_MARK ".writing-"

static bool check_folder(const char *path, failure *why) {
    char *folder = text_folder(path);
    const bool ok = folder == NULL ? FAIL_MEMORY(why)
                                   : access(folder, W_OK | X_OK) == 0 ||
                                         FAIL_ERRNO(why, "%s: cannot write to its folder", path);
    free(folder);
    return ok;
}

static bool is_same_file(const char *input, const struct stat *other) {
    struct stat own;
    return (is_standard_stream(input) ? fstat(STDIN_FILENO, &own) : stat(input, &own)) == 0 &&
           own.st_dev == other->st_dev && own.st_ino == other->st_ino;
}

bool output_check(const char *path, bool force, const char *const *inputs, int64_t input_count,
                  failure *why) {
    struct stat existing;
    if (is_standard_stream(path)) {
        return true;
    }
    if (stat(path, &existing) != 0) {
        return errno == ENOENT && path[0] != '\0' ? check_folder(path, why)
                                                  : FAIL_ERRNO(why, "cannot write '%s'", path);
    }
    for (int64_t i = 0; i < input_count; i++) {
        if (inputs[i] != NULL && is_same_file(inputs[i], &existing)) {
            return FAIL(why, "%s is an input, and inputs are never overwritten", path);
        }
    }
    if (!S_ISREG(existing.st_mode)) {
        return FAIL(why, "%s exists and is not a regular file", path);
    }
    return force || FAIL(why, "%s exists; use --force to replace it", path);
}

const char *output_host(char name[HOST_NAME_SIZE]) {
    memset(name, 0, HOST_NAME_SIZE);
    return gethostname(name, HOST_NAME_SIZE - 1) == 0 && name[0] != '\0' ? name : "unknown";
}

/* The file that a symbolic link names is replaced, not the link. NULL when out of memory. */
static char *follow_link(const char *path) {
    struct stat status;
    char *target =
        lstat(path, &status) == 0 && S_ISLNK(status.st_mode) ? realpath(path, NULL) : NULL;
    return target != NULL ? target : strdup(path);
}

bool output_begin(output_file *file, const char *path, failure *why) {
    char host[HOST_NAME_SIZE];
    *file = (output_file){.path = follow_link(path)};
    file->temporary_path = file->path == NULL
                               ? NULL
                               : text_format("%s" TEMPORARY_MARK "%.24s-%ld", file->path,
                                             output_host(host), (long)getpid());
    if (file->temporary_path == NULL) {
        return FAIL_MEMORY(why);
    }
    leftover_remove_on_signal(file->temporary_path);
    return true;
}

bool output_begin_text(output_file *file, const char *path, failure *why) {
    if (is_standard_stream(path)) {
        *file = (output_file){.stream = stdout};
        return true;
    }
    if (!output_begin(file, path, why)) {
        return false;
    }
    file->stream = packed_stream_open(file->temporary_path, file_format_packing(path));
    return file->stream != NULL || FAIL_ERRNO(why, "cannot write %s", path);
}

static bool sync_path(const char *path) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    /* EINVAL: this file system has nothing to sync. */
    const bool synced = fsync(descriptor) == 0 || errno == EINVAL;
    const int cause = errno;
    (void)close(descriptor);
    errno = cause;
    return synced;
}

bool output_sync_folder(const char *path, failure *why) {
    char *folder = text_folder(path);
    /* A folder that may be written but not read cannot be opened to sync. */
    const bool ok = (folder != NULL && (sync_path(folder) || errno == EACCES)) ||
                    FAIL_ERRNO(why, "cannot sync the folder of %s", path);
    free(folder);
    return ok;
}

bool output_publish(output_file *file, failure *why) {
    bool written = file->stream == NULL || (fflush(file->stream) == 0 && !ferror(file->stream));
    if (file->stream == stdout) {
        return written || FAIL_ERRNO(why, "cannot write to standard output");
    }
    if (file->stream != NULL) {
        written = fclose(file->stream) == 0 && written;
        file->stream = NULL;
    }
    if (!written || !sync_path(file->temporary_path) ||
        rename(file->temporary_path, file->path) != 0) {
        return FAIL_ERRNO(why, "cannot write %s", file->path);
    }
    return output_sync_folder(file->path, why);
}

void output_end(output_file *file) {
    if (file->stream != NULL && file->stream != stdout) {
        (void)fclose(file->stream);
    }
    if (file->temporary_path != NULL) {
        (void)unlink(file->temporary_path);
    }
    free(file->path);
    free(file->temporary_path);
    *file = (output_file){0};
}

void output_remove_leftovers(const char *path) {
    char *target = follow_link(path);
    char *folder = target != NULL ? text_folder(target) : NULL;
    char *prefix = target != NULL ? text_format("%s" TEMPORARY_MARK, text_file_name(target)) : NULL;
    DIR *listing = folder != NULL && prefix != NULL ? opendir(folder) : NULL;
    if (listing != NULL) {
        for (const struct dirent *entry = readdir(listing); entry != NULL;
             entry = readdir(listing)) {
            if (strncmp(entry->d_name, prefix, strlen(prefix)) == 0) {
                (void)unlinkat(dirfd(listing), entry->d_name, 0);
            }
        }
        (void)closedir(listing);
    }
    free(folder);
    free(prefix);
    free(target);
}
