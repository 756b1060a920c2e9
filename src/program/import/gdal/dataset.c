#include "program/import/gdal/dataset.h"

#include "program/support/text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SHAPEFILE_ENDING ".shp"

typedef struct format_drivers {
    const char *functions[3];
    const char *names[3];
    const char *memory_path; /* NULL if it cannot be read from a stream */
} format_drivers;

/* None of these formats can name another file to read, as VRT can. */
static const format_drivers drivers[] = {
    [LAYER_GEOJSON] = {{"RegisterOGRGeoJSON", "RegisterOGRGeoJSONSeq"},
                       {"GeoJSON", "GeoJSONSeq"},
                       "/vsimem/input.geojson"},
    [LAYER_SHAPEFILE] = {{"RegisterOGRShape"}, {"ESRI Shapefile"}},
    [LAYER_ZIP] = {{"RegisterOGRShape"}, {"ESRI Shapefile"}, "/vsimem/input.zip"},
    [LAYER_GEOPACKAGE] = {{"RegisterOGRGeoPackage"}, {"GPKG"}, "/vsimem/input.gpkg"},
    [LAYER_FLATGEOBUF] = {{"RegisterOGRFlatGeobuf"}, {"FlatGeobuf"}, "/vsimem/input.fgb"},
};

/* Picks one of a file's layers, as they are offered. */
typedef struct layer_choice {
    const char *wanted;
    int32_t offered, matches;
    failure names;
} layer_choice;

static bool offer(layer_choice *choice, const char *name, size_t length) {
    enum { MOST_LISTED = 20 };
    if (choice->offered++ <= MOST_LISTED) {
        const bool is_listed = choice->offered <= MOST_LISTED;
        failure_set(&choice->names, "%s%s%.*s", choice->names.message,
                    choice->offered > 1 ? ", " : "", (int)length, is_listed ? name : "...");
    }
    const bool matches =
        choice->wanted == NULL ||
        (strncasecmp(name, choice->wanted, length) == 0 && strlen(choice->wanted) == length);
    choice->matches += matches;
    return matches;
}

static bool check_choice(const layer_choice *choice, const char *path, failure *why) {
    return choice->matches == 1 ||
           (choice->offered == 0 ? FAIL(why, "it has no layer of geometries")
            : choice->wanted != NULL && choice->matches == 0
                ? FAIL(why, "it has no layer '%s'; it has %s", choice->wanted,
                       choice->names.message)
                : FAIL(why, "it has several layers (%s); name one, as in %s:LAYER",
                       choice->names.message, path));
}

/* macOS adds a twin of each file to an archive, whose name begins with "._". */
static bool is_shapefile(const char *member) {
    const char *ending = strrchr(member, '.');
    return ending != NULL && strcasecmp(ending, SHAPEFILE_ENDING) == 0 &&
           strncmp(text_file_name(member), "._", 2) != 0;
}

/* Replaces an archive's path with that of a Shapefile in it. */
static bool enter_archive(const gdal_library *gdal, const layer_request *request, char **path,
                          failure *why) {
    char *archive = text_format("/vsizip/{%s}", *path);
    char **members = archive != NULL ? gdal->VSIReadDirRecursive(archive) : NULL;
    layer_choice choice = {request->name};
    const char *chosen = NULL;
    for (char **member = members; member != NULL && *member != NULL; member++) {
        if (is_shapefile(*member) &&
            offer(&choice, *member, strlen(*member) - strlen(SHAPEFILE_ENDING))) {
            chosen = *member;
        }
    }
    const bool ok =
        (choice.offered > 0 || FAIL(why, "no Shapefile is found in this zip archive; unpack it, or "
                                         "if it is a spreadsheet, save the sheet as CSV")) &&
        check_choice(&choice, request->path, why);
    free(*path);
    *path = ok ? text_format("%s/%s", archive, chosen) : NULL;
    gdal->CSLDestroy(members);
    free(archive);
    return ok && (*path != NULL || FAIL_MEMORY(why));
}

static bool find_path(const gdal_library *gdal, vector_dataset *self, const layer_request *request,
                      char **path, failure *why) {
    const buffer *content = request->content;
    if (content->size > 0) {
        self->memory_path = drivers[request->format].memory_path;
        if (self->memory_path == NULL) {
            return FAIL(why, "a Shapefile is several files, and cannot be read from a pipe or "
                             "through gzip; name its .shp, or zip them all");
        }
        VSILFILE *file =
            gdal->VSIFileFromMemBuffer(self->memory_path, content->data, content->size, FALSE);
        if (file == NULL || gdal->VSIFCloseL(file) != 0) {
            return FAIL_MEMORY(why);
        }
    }
    *path = content->size > 0 ? strdup(self->memory_path) : gdal_local_path(request->path);
    return (*path != NULL || FAIL_MEMORY(why)) &&
           (request->format != LAYER_ZIP || enter_archive(gdal, request, path, why));
}

static bool open_path(const gdal_library *gdal, vector_dataset *self, const layer_request *request,
                      const char *path, failure *why) {
    const format_drivers *allowed = &drivers[request->format];
    for (const char *const *function = allowed->functions; *function != NULL; function++) {
        if (!gdal_add_driver(*function, why)) {
            return false;
        }
    }
    /* A coastline may be one feature, of any size. */
    gdal->CPLSetConfigOption("OGR_GEOJSON_MAX_OBJ_SIZE", "0");
    gdal->CPLSetConfigOption("CPL_DEBUG", "GeoJSON");
    gdal->CPLSetConfigOption("SHAPE_ENCODING", request->encoding);
    (void)gdal_take_error();
    (void)gdal_take_warning();
    self->handle =
        gdal->GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_READONLY, allowed->names, NULL, NULL);
    const char *error = gdal_take_error();
    failure_set(&self->fault, "%s", error != NULL ? error : "");
    return self->handle != NULL ||
           (error != NULL ? FAIL(why, "%s", error)
                          : FAIL(why, "GDAL cannot read it as %s", allowed->names[0]));
}

/* Tables without geometries, such as QGIS's styles, are no layers. */
static bool choose_layer(const gdal_library *gdal, vector_dataset *self,
                         const layer_request *request, failure *why) {
    layer_choice choice = {request->format == LAYER_ZIP ? NULL : request->name};
    for (int i = 0; i < gdal->GDALDatasetGetLayerCount(self->handle); i++) {
        OGRLayerH next = gdal->GDALDatasetGetLayer(self->handle, i);
        const char *name = gdal->OGR_L_GetName(next);
        if (gdal->OGR_L_GetGeomType(next) != wkbNone && offer(&choice, name, strlen(name))) {
            self->layer = next;
        }
    }
    return check_choice(&choice, request->path, why);
}

bool vector_dataset_open(const gdal_library *gdal, vector_dataset *self,
                         const layer_request *request, failure *why) {
    char *path = NULL;
    const bool ok = find_path(gdal, self, request, &path, why) &&
                    open_path(gdal, self, request, path, why) &&
                    choose_layer(gdal, self, request, why);
    free(path);
    return ok;
}

void vector_dataset_close(const gdal_library *gdal, vector_dataset *self) {
    if (self->handle != NULL) {
        (void)gdal->GDALClose(self->handle);
    }
    if (self->memory_path != NULL) {
        (void)gdal->VSIUnlink(self->memory_path);
    }
    *self = (vector_dataset){0};
}
