#include "program/support/foreign_format.h"

#include "solver/base/numbers.h"

#include <regex.h>
#include <stdio.h>
#include <string.h>

#define SAVE_SHEET "save the sheet as CSV"
#define SAVE_TABLE "save its coordinates as a CSV table"
#define UNPACK "unpack it"
#define IMPORT_LAYER "give it to 'lacas import' as --polygons, --boundary, --points or --queries"
#define CONVERT_LAYER "convert it for 'lacas import' with: ogr2ogr OUT.gpkg FILE"
#define CONVERT_PIXELS "give --ros a YAML file that names it, with its resolution and origin"
#define USE_HDF5 "give it to 'lacas solve' as it is, or to 'lacas import --groups'"
#define ONE_LAYER "grids have two dimensions, so write one layer as a Moving AI map"

#define MARK(bytes) bytes, sizeof(bytes) - 1
#define SPACE "[[:space:]]*"
#define JSON_OBJECT "^\x1e?" SPACE "(\\[" SPACE ")?\\{" SPACE "\"[^\"]*\"" SPACE ":"

/* Enough for a zip file's first names, and for the keys of a map's description. */
enum { SAMPLE_SIZE = 4096 };

/* A file must have both the mark and the pattern. Neither may fit a table. */
typedef struct foreign_format {
    const char *mark; /* the first bytes */
    size_t mark_size;
    const char *pattern; /* an extended regular expression; optional */
    const char *name, *advice;
    layer_format layer;
} foreign_format;

static const foreign_format formats[] = {
    {MARK("PK\3\4"), "opendocument\\.spreadsheet", "an OpenDocument spreadsheet (ods)", SAVE_SHEET},
    {MARK("PK\3\4"), "xl/|\\[Content_Types]", "an Excel spreadsheet (xlsx)", SAVE_SHEET},
    {MARK("PK\3\4"), "\\.npy", "a NumPy archive (npz)", "save each array with numpy.savetxt"},
    {MARK("PK\3\4"), "\\.(shp|shx|dbf|prj|cpg)", "a zipped Shapefile", IMPORT_LAYER, LAYER_ZIP},
    {MARK("PK\3\4"), NULL, "a zip archive or a spreadsheet", "unpack it, or " SAVE_SHEET,
     LAYER_ZIP},
    {MARK("\xd0\xcf\x11\xe0"), NULL, "an Excel spreadsheet (xls)", SAVE_SHEET},
    {MARK("\x89HDF"), NULL, "an HDF5 file", USE_HDF5},
    {MARK("MATLAB 7.3 MAT-file"), NULL, "an HDF5 file from MATLAB", USE_HDF5},
    {MARK("MATLAB 5.0 MAT-file"), NULL, "a MATLAB file", "save it with -v7.3 for 'lacas solve'"},
    {MARK("CDF"), "^CDF[\1\2\5]", "a classic netCDF file",
     "convert it for 'lacas solve' with: nccopy -k nc4 FILE OUT.nc"},
    {MARK("\x93NUMPY"), NULL, "a NumPy array (npy)", "save it with numpy.savetxt"},
    {MARK("PAR1\x15"), NULL, "a Parquet file", SAVE_TABLE},
    {MARK("ARROW1\0"), NULL, "an Arrow or Feather file", SAVE_TABLE},
    {MARK("X\n\0\0\0"), NULL, "an R data file", "save it with write.csv"},
    {MARK("RDX3\nX\n"), NULL, "an R data file", "save it with write.csv"},
    {MARK("\0\0\x27\x0a"), NULL, "a Shapefile", IMPORT_LAYER, LAYER_SHAPEFILE},
    {MARK("\3"), NULL, "a dBASE table, as in a Shapefile", "name the .shp file beside it"},
    {MARK("SQLite format 3\0"), "GPKG|GP1[01]|gpkg_", "a GeoPackage", IMPORT_LAYER,
     LAYER_GEOPACKAGE},
    {MARK("SQLite format 3\0"), NULL, "an SQLite database", SAVE_TABLE},
    {MARK("fgb\3"), NULL, "a FlatGeobuf file", IMPORT_LAYER, LAYER_FLATGEOBUF},
    {MARK("\x89PNG"), NULL, "a PNG image", CONVERT_PIXELS},
    {MARK("\xff\xd8\xff"), NULL, "a JPEG image", CONVERT_PIXELS},
    {MARK("GIF8"), "^GIF8[79]a", "a GIF image", CONVERT_PIXELS},
    {MARK("II*\0"), NULL, "a TIFF image", CONVERT_PIXELS},
    {MARK("MM\0*"), NULL, "a TIFF image", CONVERT_PIXELS},
    {MARK("BM"), "^BM.{0,8}[\1-\10]", "a BMP image", CONVERT_PIXELS},
    {MARK("RIFF"), "^RIFF.{0,4}WEBP", "a WebP image", "save it as PNG, and " CONVERT_PIXELS},
    {MARK("P"), "^P([2356]\r?\n(#[^\n]*\n)*[0-9]+ +[0-9]+\r?\n[0-9]+|[56] [0-9]+ [0-9]+ 255)\r?\n",
     "a PGM or PPM image, as in a ROS map", CONVERT_PIXELS},
    {MARK("%PDF-"), NULL, "a PDF document", SAVE_TABLE},
    {MARK("\x1f\x8b"), NULL, "compressed with gzip", UNPACK},
    {MARK("BZh"), "^BZh[1-9]1AY&SY", "compressed with bzip2", UNPACK},
    {MARK("\xfd\x37zXZ"), NULL, "compressed with xz", UNPACK},
    {MARK("\x28\xb5\x2f\xfd"), NULL, "compressed with zstd", UNPACK},
    {MARK(""), JSON_OBJECT SPACE "\"Topology\"", "a TopoJSON file", CONVERT_LAYER},
    {MARK(""), JSON_OBJECT "(.*\"(Feature|FeatureCollection|coordinates|geometry)\")",
     "a GeoJSON file", IMPORT_LAYER, LAYER_GEOJSON},
    {MARK(""), "^" SPACE "\\{" SPACE "\"[^\"]*\"" SPACE ":", "a JSON file", SAVE_TABLE,
     LAYER_GEOJSON},
    {MARK(""), JSON_OBJECT "|^" SPACE "\\[" SPACE "\\[", "a JSON file", SAVE_TABLE},
    {MARK(""), "^" SPACE "(<\\?xml.*)?<(kml|gpx|osm)[ >]", "a KML, GPX or OSM file", CONVERT_LAYER},
    {MARK(""), "^" SPACE "<(\\?xml|!DOCTYPE|!doctype|html|svg)", "an XML or HTML file", SAVE_TABLE},
    {MARK(""), "(^|\n)(image *:.*\nresolution *:|resolution *:.*\nimage *:)",
     "the YAML description of a ROS map", "give it to 'lacas import --ros'"},
    {MARK(""), "^voxel( +[0-9]+){3}", "a Moving AI voxel map", ONE_LAYER},
    {MARK("version"), "^version[^\n]*\n[^\n\t]*\\.3dmap\r?\n",
     "the scenario of a Moving AI voxel map", ONE_LAYER},
};

/* Leaves out zero bytes and a byte-order mark, so that patterns see any encoding alike. */
static void take_sample(const unsigned char *bytes, size_t size, char sample[SAMPLE_SIZE]) {
    size_t used = 0;
    for (size_t i = 0; i < size && used + 1 < SAMPLE_SIZE; i++) {
        if (bytes[i] != 0 && (used > 0 || bytes[i] < 0x80)) {
            sample[used++] = (char)bytes[i];
        }
    }
    sample[used] = '\0';
}

static bool match_pattern(const char *expression, const char *sample, bool *matches, failure *why) {
    regex_t pattern;
    if (regcomp(&pattern, expression, REG_EXTENDED | REG_NOSUB) != 0) {
        return FAIL_MEMORY(why);
    }
    const int result = regexec(&pattern, sample, 0, NULL, 0);
    regfree(&pattern);
    *matches = result == 0;
    return result == 0 || result == REG_NOMATCH || FAIL_MEMORY(why);
}

/* Sets `*found` to NULL for what may be a table. */
static bool find_format(const unsigned char *bytes, size_t size, const foreign_format **found,
                        failure *why) {
    char sample[SAMPLE_SIZE];
    take_sample(bytes, size, sample);
    bool ok = true;
    *found = NULL;
    for (size_t i = 0; ok && *found == NULL && i < COUNT_OF(formats); i++) {
        const foreign_format *format = &formats[i];
        bool matches =
            size >= format->mark_size && memcmp(bytes, format->mark, format->mark_size) == 0;
        ok = !matches || format->pattern == NULL ||
             match_pattern(format->pattern, sample, &matches, why);
        *found = matches ? format : NULL;
    }
    return ok;
}

bool foreign_format_check(const char *path, const unsigned char *bytes, size_t size, failure *why) {
    const foreign_format *format = NULL;
    return find_format(bytes, size, &format, why) &&
           (format == NULL || FAIL(why, "%s is %s; %s", path, format->name, format->advice));
}

bool foreign_format_find_layer(const unsigned char *bytes, size_t size, layer_format *found,
                               failure *why) {
    const foreign_format *format = NULL;
    const bool ok = find_format(bytes, size, &format, why);
    *found = format != NULL ? format->layer : LAYER_NONE;
    return ok;
}

bool foreign_format_check_file(const char *path, failure *why) {
    unsigned char bytes[SAMPLE_SIZE];
    FILE *file = fopen(path, "rbe");
    if (file == NULL) {
        return true;
    }
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    (void)fclose(file);
    return foreign_format_check(path, bytes, size, why);
}
