/* Tells whether a file has been written or replaced between two looks at it. */
#ifndef LACAS_SUPPORT_FILE_STATE_H
#define LACAS_SUPPORT_FILE_STATE_H

#include <stdbool.h>
#include <sys/stat.h>

static inline bool file_state_is_same(const struct stat *before, const struct stat *now) {
    return now->st_ino == before->st_ino && now->st_size == before->st_size &&
           now->st_mtim.tv_sec == before->st_mtim.tv_sec &&
           now->st_mtim.tv_nsec == before->st_mtim.tv_nsec;
}

#endif
