#include "program/import/table/layer_file.h"

#include "program/import/table/json_joints.h"
#include "program/support/spool.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* Where the file's own name ends. A file that has a colon in its name comes first. */
static size_t file_name_length(const char *path) {
    static const char *const endings[] = {".gpkg:", ".zip:"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        const char *found = strcasestr(path, endings[i]);
        if (found != NULL && access(path, F_OK) != 0) {
            return (size_t)(found - path) + strlen(endings[i]) - 1;
        }
    }
    return strlen(path);
}

/* As PowerShell writes a program's output. GDAL reads only UTF-8. */
static bool convert_utf16(buffer *content, text_encoding encoding, failure *why) {
    iconv_t converter = iconv_open("UTF-8", encoding == TEXT_UTF16_BIG ? "UTF-16BE" : "UTF-16LE");
    if ((intptr_t)converter == -1) {
        return FAIL_ERRNO(why, "cannot read UTF-16");
    }
    buffer converted = {0};
    char *from = content->data;
    size_t left = content->size;
    char *to = buffer_extend(&converted, (int64_t)left / 2 + 1, 3);
    size_t room = converted.size;
    const bool ok = (to != NULL || FAIL_MEMORY(why)) &&
                    (iconv(converter, &from, &left, &to, &room) != (size_t)-1 ||
                     FAIL(why, "the UTF-16 text is damaged or cut short"));
    (void)iconv_close(converter);
    buffer_free(content);
    *content = converted;
    content->size -= room;
    return ok;
}

static bool open_layer(layer_file *self, text_file *file, layer_request *request,
                       stated_system *stated, failure *why) {
    const bool is_utf16 = request->format == LAYER_GEOJSON && file->encoding != TEXT_BYTES;
    if ((is_utf16 || !text_file_is_plain(file, request->path)) &&
        !text_file_read_rest(file, &self->content, why)) {
        return false;
    }
    if ((is_utf16 && !convert_utf16(&self->content, file->encoding, why)) ||
        (self->features = layer_open(request, why)) == NULL ||
        (request->format == LAYER_GEOJSON &&
         !json_joints_check(request->path, &self->content, why)) ||
        !layer_system(self->features, &stated->text, why)) {
        return FAIL(why, "%s: %s", self->path, why->message);
    }
    stated->source = stated->text == NULL ? SYSTEM_NONE
                     : request->format == LAYER_GEOJSON && strcmp(stated->text, WGS84) == 0
                         ? SYSTEM_ASSUMED
                         : SYSTEM_DECLARED;
    return true;
}

bool layer_file_open(layer_file *self, csv_source *table, const char *path, const char *where,
                     const char *encoding, stated_system *stated, failure *why) {
    const size_t length = file_name_length(path);
    char *own = strndup(path, length);
    text_file *file = &table->file;
    layer_request request = {own, .content = &self->content,
                             .name = path[length] != '\0' ? path + length + 1 : NULL,
                             .where = where, .encoding = encoding};
    bool ok = (own != NULL || FAIL_MEMORY(why)) && text_file_peek(file, own, why) &&
              foreign_format_find_layer(file->bytes, (size_t)file->filled, &request.format, why);
    self->path = file->path = is_standard_stream(path) ? file->path : path;
    ok = ok && (request.format != LAYER_NONE
                    ? open_layer(self, file, &request, stated, why)
                    : text_file_check_format(file, why) && csv_source_preview(table, why));
    free(own);
    return ok;
}

void layer_file_close(layer_file *self) {
    layer_close(self->features);
    buffer_free(&self->content);
}
