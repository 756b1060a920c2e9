#include "program/report/geojson_writer.h"

#include "program/support/decimal.h"
#include "program/support/systems.h"
#include "program/support/text.h"

#include <string.h>

#define CODE_LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

/* The signs around a feature, around a value, and the most that one byte of text becomes. */
enum { FEATURE_ROOM = 128, VALUE_ROOM = DECIMAL_ROOM + 8, ESCAPE_ROOM = 6 };

bool geojson_can_name(const char *system) {
    const char *rest = system + strspn(system, CODE_LETTERS);
    return rest[0] == ':' && rest[1 + strspn(rest + 1, CODE_LETTERS)] == '\0';
}

/* The standard knows only WGS 84, but GIS programs still read this member of its first version. */
void geojson_begin(geojson_writer *self, const char *layer_name, const char *system) {
    (void)fprintf(self->stream, "{\"type\":\"FeatureCollection\",\"name\":\"%s\",", layer_name);
    if (system != NULL && strcmp(system, WGS84) != 0) {
        const int authority = (int)strcspn(system, ":");
        (void)fprintf(
            self->stream,
            "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"urn:ogc:def:crs:%.*s:%s\"}},",
            authority, system, system + authority);
    }
    (void)fputs("\"features\":[", self->stream);
}

static char *put_text(char *at, const char *text) {
    *at++ = '"';
    for (size_t size = 0; *text != '\0'; text += size > 0 ? size : 1) {
        size = (unsigned char)*text < 0x80 ? 1 : text_character_size(text);
        if (size == 0 || (unsigned char)*text < ' ') {
            at += sprintf(at, "\\u%04x", size == 0 ? 0xfffd : *text);
        } else {
            at = mempcpy(*text == '"' || *text == '\\' ? stpcpy(at, "\\") : at, text, size);
        }
    }
    return stpcpy(at, "\"");
}

/* Readers take a column whose first numbers have no point for one of integers. */
static char *put_real(char *at, double value) {
    char *end = decimal_real(at, value);
    *end = '\0';
    return strpbrk(at, ".e") == NULL ? stpcpy(end, ".0") : end;
}

static char *put_field(char *at, const feature_field *field) {
    at = stpcpy(stpcpy(stpcpy(at, "\""), field->name), "\":");
    return feature_field_is_null(field) ? stpcpy(at, "null")
           : field->type == FIELD_INDEX ? decimal_whole(at, (uint64_t)field->index)
           : field->type == FIELD_REAL  ? put_real(at, field->real)
                                        : put_text(at, field->text);
}

static char *put_lines(char *at, const line_feature *feature) {
    const shapes *lines = &feature->lines;
    const double *heights = feature->heights.data;
    const int64_t count = shapes_part_count(lines);
    if (count == 0) {
        return stpcpy(at, "null");
    }
    at = stpcpy(at, count > 1 ? "{\"type\":\"MultiLineString\",\"coordinates\":["
                              : "{\"type\":\"LineString\",\"coordinates\":");
    for (int64_t i = 0; i < count; i++) {
        const shape_part part = shapes_part(lines, i);
        const point *vertices = shapes_vertices(lines, part);
        at = stpcpy(at, i > 0 ? ",[" : "[");
        for (int64_t j = 0; j < part.count; j++) {
            at = decimal_real(stpcpy(at, j > 0 ? ",[" : "["), vertices[j].x);
            at = decimal_real(stpcpy(at, ","), vertices[j].y);
            at = stpcpy(feature->has_heights ? decimal_real(stpcpy(at, ","), heights[j]) : at, "]");
        }
        at = stpcpy(at, "]");
    }
    return stpcpy(at, count > 1 ? "]}" : "}");
}

static size_t room_for(const line_feature *feature) {
    size_t room = FEATURE_ROOM + 3 * VALUE_ROOM * (size_t)shapes_vertex_count(&feature->lines);
    for (int32_t i = 0; i < feature->field_count; i++) {
        const feature_field *field = &feature->fields[i];
        room += VALUE_ROOM + strlen(field->name) +
                (field->text != NULL ? ESCAPE_ROOM * strlen(field->text) : 0);
    }
    return room;
}

bool geojson_add(geojson_writer *self, const line_feature *feature) {
    self->text.size = 0;
    char *start = buffer_extend(&self->text, 1, room_for(feature));
    if (start == NULL) {
        return false;
    }
    char *at = stpcpy(start, self->has_features ? ",\n" : "\n");
    at = stpcpy(at, "{\"type\":\"Feature\",\"properties\":{");
    for (int32_t i = 0; i < feature->field_count; i++) {
        at = put_field(i > 0 ? stpcpy(at, ",") : at, &feature->fields[i]);
    }
    at = stpcpy(put_lines(stpcpy(at, "},\"geometry\":"), feature), "}");
    (void)fwrite(start, 1, (size_t)(at - start), self->stream);
    self->has_features = true;
    return true;
}

void geojson_finish(geojson_writer *self) {
    (void)fputs("\n]}\n", self->stream);
    buffer_free(&self->text);
}
