#include "program/import/gdal/offline.h"

#include <string.h>

/* These exist only under LeakSanitizer. */
void __lsan_disable(void) __attribute__((weak));
void __lsan_enable(void) __attribute__((weak));

/* GDAL makes its file systems on this first call, and never frees one that is replaced. */
static char **list_file_systems(const gdal_library *gdal) {
    if (__lsan_disable == NULL) {
        return gdal->VSIGetFileSystemsPrefixes();
    }
    __lsan_disable();
    char **prefixes = gdal->VSIGetFileSystemsPrefixes();
    __lsan_enable();
    return prefixes;
}

static bool is_local(const char *prefix) {
    return strcmp(prefix, "/vsimem/") == 0 || strcmp(prefix, "/vsizip/") == 0 ||
           strcmp(prefix, "/vsigzip/") == 0;
}

/* A file system without functions opens nothing. Those that GDAL adds later are replaced too. */
static bool replace_file_systems(const gdal_library *gdal) {
    /* GDAL goes on using these texts. */
    static char **prefixes;
    prefixes = list_file_systems(gdal);
    VSIFilesystemPluginCallbacksStruct *none = gdal->VSIAllocFilesystemPluginCallbacksStruct();
    /* The list leaves out this second name of /vsicurl/. */
    bool ok =
        prefixes != NULL && none != NULL && gdal->VSIInstallPluginHandler("/vsicurl?", none) == 0;
    for (char **prefix = prefixes; ok && *prefix != NULL; prefix++) {
        ok = is_local(*prefix) || gdal->VSIInstallPluginHandler(*prefix, none) == 0;
    }
    gdal->VSIFreeFilesystemPluginCallbacksStruct(none);
    return ok;
}

/* NULL would hand the request back to GDAL. CPLCalloc never gives it. */
static CPLHTTPResult *refuse_request(const char *address, CSLConstList options,
                                     GDALProgressFunc progress, void *progress_context,
                                     CPLHTTPFetchWriteFunc write, void *write_context,
                                     void *context) {
    (void)options, (void)progress, (void)progress_context, (void)write, (void)write_context;
    const gdal_library *gdal = context;
    gdal->CPLError(CE_Failure, CPLE_NotSupported,
                   "it refers to %.200s, and lacas reads only local files", address);
    CPLHTTPResult *result = gdal->CPLCalloc(1, sizeof *result);
    result->nStatus = 1;
    return result;
}

bool offline_enforce(const gdal_library *gdal) {
    gdal->CPLHTTPSetFetchCallback(refuse_request, (void *)gdal);
    /* This overrides PROJ_NETWORK and proj.ini. */
    gdal->OSRSetPROJEnableNetwork(0);
    return replace_file_systems(gdal);
}
