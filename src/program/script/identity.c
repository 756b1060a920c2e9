#include "program/script/identity.h"

#include "program/support/hash.h"
#include "program/support/text.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

uint64_t script_file_hash(const char *path, const void *content, size_t size) {
    const char *name = text_file_name(path);
    return hash_bytes(hash_bytes(0, name, strlen(name)), content, size);
}

static bool add_file(const char *path, const char *name, uint64_t *identity, failure *why) {
    struct stat found;
    errno = EINVAL;
    FILE *file = stat(path, &found) == 0 && S_ISREG(found.st_mode) ? fopen(path, "rbe") : NULL;
    if (file == NULL) {
        return FAIL_ERRNO(why, "cannot read %s", path);
    }
    char *content = malloc((size_t)found.st_size + 1);
    const size_t size = content != NULL ? fread(content, 1, (size_t)found.st_size, file) : 0;
    const bool ok = (content != NULL || FAIL_MEMORY(why)) &&
                    (!ferror(file) || FAIL_ERRNO(why, "cannot read %s", path));
    *identity += ok ? script_file_hash(name, content, size) : 0;
    free(content);
    (void)fclose(file);
    return ok;
}

bool script_identity_on_disk(const char *script, const char *modules, uint64_t *identity,
                             failure *why) {
    *identity = 0;
    char *real = realpath(script, NULL);
    if (real == NULL) {
        return FAIL_ERRNO(why, "cannot read %s", script);
    }
    const int folder = (int)(text_file_name(real) - real);
    bool ok = add_file(script, "", identity, why);
    while (ok && *modules != '\0') {
        const int length = (int)strcspn(modules, "\n");
        char *path = text_format("%.*s%.*s", folder, real, length, modules);
        ok = path != NULL ? add_file(path, path, identity, why) : FAIL_MEMORY(why);
        free(path);
        modules += length + (modules[length] != '\0');
    }
    free(real);
    return ok;
}
