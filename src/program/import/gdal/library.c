#include "program/import/gdal/library.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

/* The library that the build found comes first, and the system's may have replaced it since. */
static void *open_library(failure *why) {
    const char *given = getenv("LACAS_GDAL_LIBRARY");
    const bool is_given = given != NULL && given[0] != '\0';
    void *handle = dlopen(is_given ? given : GDAL_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    if (handle == NULL) {
        failure_set(why, "%s", dlerror());
    }
    return handle != NULL || is_given ? handle : dlopen("libgdal.so", RTLD_LAZY | RTLD_LOCAL);
}

static bool find_function(void *handle, const char *name, void *pointer, failure *why) {
    void *address = dlsym(handle, name);
    /* ISO C has no cast from data to functions. */
    memcpy(pointer, (const void *)&address, sizeof address);
    return address != NULL || FAIL(why, "it lacks %s", name);
}

const gdal_library *gdal_load(const char *purpose, failure *why) {
    static gdal_library gdal;
    static bool is_loaded;
    if (is_loaded) {
        return &gdal;
    }
    failure cause;
    void *handle = open_library(&cause);
    is_loaded = handle != NULL;
#define FIND_FUNCTION(name)                                                                        \
    is_loaded = is_loaded && find_function(handle, #name, (void *)&gdal.name, &cause);
    GDAL_FUNCTIONS(FIND_FUNCTION)
    if (!is_loaded) {
        failure_set(why,
                    "%s needs GDAL, which cannot be loaded (%s); install libgdal-dev, or set "
                    "LACAS_GDAL_LIBRARY to the library's path",
                    purpose, cause.message);
        return NULL;
    }
    /* Its own messages would add to the one line that reports a failure. */
    (void)gdal.CPLSetErrorHandler(gdal.CPLQuietErrorHandler);
    return &gdal;
}
