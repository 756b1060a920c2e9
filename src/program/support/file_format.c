#include "program/support/file_format.h"

#include "program/support/text.h"
#include "solver/base/numbers.h"

#include <ctype.h>
#include <string.h>

/* Lists have a space on both sides of each ending. */
#define GZIP " gz gzip "
#define TABS " tsv tab "

enum { LONGEST_ENDING = 12 };

typedef struct format_names {
    const char *name;
    const char *endings;
    const char *advice;
} format_names;

/* netCDF-4 and MATLAB 7.3 files are HDF5, and people name ours after them. */
static const format_names formats[] = {
    [FORMAT_NONE] = {"",
                     " json jsonl ndjson topojson shp fgb kml kmz gpx gml dxf wkt "
                     "xls xlsx ods parquet feather arrow sqlite db npy npz pkl pickle rds rdata "
                     "yaml yml toml ini md tex doc docx ppt pptx "
                     "png jpg jpeg gif bmp tif tiff webp pdf eps ps emf "
                     "zip tar tgz bz2 xz zst lz4 7z ",
                     ""},
    [FORMAT_HDF5] = {"HDF5", " h5 hdf5 hdf he5 nc nc4 mat ",
                     "end the name in .h5 ('lacas export' makes CSV of results)"},
    [FORMAT_CSV] =
        {"CSV", " csv txt" TABS,
         "end the name in .csv or .tsv, with or without .gz, or for paths in .geojson or .gpkg"},
    [FORMAT_GEOJSON] = {"GeoJSON", " geojson ", ""},
    [FORMAT_GEOPACKAGE] = {"a GeoPackage", " gpkg ", ""},
    [FORMAT_SVG] = {"SVG", " svg svgz xml txt ", "end the name in .svg or .svgz"},
    [FORMAT_HTML] = {"HTML", " html htm txt ", "end the name in .html, with or without .gz"},
};

typedef struct ending {
    const char *dot;               /* where it begins; the end of the name if there is none */
    char word[LONGEST_ENDING + 3]; /* as in the lists; a long one is cut, and matches none */
} ending;

/* The last ending of `name` before `end`. */
static ending ending_before(const char *name, const char *end) {
    const char *dot = memrchr(name, '.', (size_t)(end - name));
    ending found = {dot != NULL ? dot : end, " "};
    size_t used = 1;
    for (const char *letter = found.dot + 1; letter < end && used <= LONGEST_ENDING; letter++) {
        found.word[used++] = (char)(*letter == ' ' ? '_' : tolower((unsigned char)*letter));
    }
    found.word[used] = ' ';
    return found;
}

static bool is_among(const char *list, const ending *given) {
    return strstr(list, given->word) != NULL;
}

/* The ending that names the content: the one before any .gz. */
static ending content_ending(const char *path, bool *gzip) {
    const char *name = text_file_name(path);
    const ending last = ending_before(name, name + strlen(name));
    *gzip = is_among(GZIP "svgz ", &last);
    return is_among(GZIP, &last) ? ending_before(name, last.dot) : last;
}

text_packing file_format_packing(const char *path) {
    text_packing packing = {0};
    const ending content = content_ending(path, &packing.gzip);
    packing.tabs = is_among(TABS, &content);
    return packing;
}

file_format file_format_of_export(const char *path) {
    bool gzip = false;
    const ending content = content_ending(path, &gzip);
    return is_among(formats[FORMAT_GEOJSON].endings, &content)      ? FORMAT_GEOJSON
           : is_among(formats[FORMAT_GEOPACKAGE].endings, &content) ? FORMAT_GEOPACKAGE
                                                                    : FORMAT_CSV;
}

bool file_format_check(const char *path, file_format format, const char *writer, failure *why) {
    format = format == FORMAT_CSV ? file_format_of_export(path) : format;
    bool gzip = false;
    const ending content = content_ending(path, &gzip);
    bool known = false;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        known |= is_among(formats[i].endings, &content);
    }
    if (known && !is_among(formats[format].endings, &content)) {
        return FAIL(why, "%s writes %s, not %s; %s", writer, formats[format].name, content.dot,
                    formats[format].advice);
    }
    if (gzip && format == FORMAT_GEOPACKAGE) {
        return FAIL(why, "a GeoPackage cannot be read through gzip; end the name in .gpkg");
    }
    return !gzip || format != FORMAT_HDF5 ||
           FAIL(why,
                "%s writes HDF5, which cannot be read through gzip; for an archive, use "
                "'-o - | gzip'",
                writer);
}
