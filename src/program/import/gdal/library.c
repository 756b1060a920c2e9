#include "program/import/gdal/library.h"

#include "program/import/gdal/offline.h"
#include "program/support/symbol.h"
#include "program/support/text.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

typedef struct complaint {
    failure text;
    bool is_new;
} complaint;

/* GDAL's state belongs to the process, and so does what is known of it. */
static struct {
    void *handle;
    complaint error, warning;
} loaded;

/* The GeoJSON driver leaves out a ring or a part that it cannot read, and only these remarks tell.
 */
static bool tells_of_loss(const char *remark) {
    return strstr(remark, "parsing failure") != NULL || strstr(remark, "got null object") != NULL ||
           strstr(remark, "Unsupported geometry type") != NULL;
}

/* GDAL would print them, beside the one line that reports a failure. */
static void keep_complaint(CPLErr level, CPLErrorNum number, const char *text) {
    (void)number;
    if (level == CE_Debug && tells_of_loss(text)) {
        level = CE_Failure;
        text = "a geometry has an unknown type, or coordinates that do not fit its type";
    }
    complaint *kept = level == CE_Warning ? &loaded.warning : &loaded.error;
    if (level >= CE_Warning && !kept->is_new) {
        failure_set(&kept->text, "%.*s", (int)strcspn(text, "\r\n"), text);
        kept->is_new = true;
    }
}

static const char *take_complaint(complaint *kept) {
    const bool is_new = kept->is_new;
    kept->is_new = false;
    return is_new ? kept->text.message : NULL;
}

const char *gdal_take_error(void) {
    return take_complaint(&loaded.error);
}

const char *gdal_take_warning(void) {
    return take_complaint(&loaded.warning);
}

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
    is_loaded = is_loaded && symbol_find(handle, #name, (void *)&gdal.name, &cause);
    GDAL_FUNCTIONS(FIND_FUNCTION)
    if (!is_loaded) {
        failure_set(why,
                    "%s needs GDAL, which cannot be loaded (%s); install libgdal-dev, or set "
                    "LACAS_GDAL_LIBRARY to the library's path",
                    purpose, cause.message);
        return NULL;
    }
    loaded.handle = handle;
    (void)gdal.CPLSetErrorHandler(keep_complaint);
    is_loaded = offline_enforce(&gdal) || FAIL_MEMORY(why);
    return is_loaded ? &gdal : NULL;
}

bool gdal_add_driver(const char *function, failure *why) {
    void (*add)(void) = NULL;
    if (!symbol_find(loaded.handle, function, (void *)&add, why)) {
        return FAIL(why, "this GDAL was built without the driver: %s", why->message);
    }
    add();
    return true;
}

char *gdal_local_path(const char *path) {
    return text_format("%s%s", path[0] == '/' ? "/." : "./", path);
}
