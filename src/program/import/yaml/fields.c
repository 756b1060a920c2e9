#include "program/import/yaml/fields.h"

#include "program/support/spool.h"
#include "program/support/symbol.h"
#include "program/support/text_file.h"

#include <dlfcn.h>
#include <yaml.h>

/* libyaml takes time that grows with the square of the nesting. */
enum { MOST_BYTES = 16 << 10 };

// clang-format off
#define YAML_FUNCTIONS(FUNCTION) \
    FUNCTION(yaml_document_delete) \
    FUNCTION(yaml_document_get_node) \
    FUNCTION(yaml_parser_delete) \
    FUNCTION(yaml_parser_initialize) \
    FUNCTION(yaml_parser_load) \
    FUNCTION(yaml_parser_set_input_string)
// clang-format on

/* The library is loaded and not linked, so that compute nodes need not have it. */
typedef struct yaml_reader {
#define DECLARE_POINTER(name) __typeof__(name) *(name);
    YAML_FUNCTIONS(DECLARE_POINTER)
    void *handle;
    const char *shown;
    yaml_document_t document;
} yaml_reader;

static bool load_library(yaml_reader *self, failure *why) {
    self->handle = dlopen(YAML_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    self->handle = self->handle != NULL ? self->handle : dlopen("libyaml-0.so.2", RTLD_LAZY);
    bool ok = self->handle != NULL || FAIL(why, "%s", dlerror());
#define FIND_FUNCTION(name) ok = ok && symbol_find(self->handle, #name, (void *)&self->name, why);
    YAML_FUNCTIONS(FIND_FUNCTION)
    return ok ||
           FAIL(why, "reading %s needs libyaml, which cannot be loaded (%s); install libyaml-dev",
                self->shown, why->message);
}

static int64_t line_of(yaml_mark_t mark) {
    return (int64_t)mark.line + 1;
}

static bool add_text(const yaml_reader *self, const yaml_node_t *node, yaml_field *field,
                     failure *why) {
    if (node->type != YAML_SCALAR_NODE ||
        strlen((const char *)node->data.scalar.value) != node->data.scalar.length) {
        return FAIL_AT(why, self->shown, line_of(node->start_mark),
                       "'%s' is not a plain value or a list of them", field->key);
    }
    field->count++;
    return buffer_append(&field->texts, node->data.scalar.value, node->data.scalar.length + 1) ||
           FAIL_MEMORY(why);
}

static bool read_field(yaml_reader *self, const yaml_node_t *key, const yaml_node_t *value,
                       yaml_field *field, failure *why) {
    if (field->line > 0) {
        return FAIL_AT(why, self->shown, line_of(key->start_mark), "'%s' is given twice",
                       field->key);
    }
    field->line = line_of(key->start_mark);
    field->is_list = value->type == YAML_SEQUENCE_NODE;
    if (!field->is_list) {
        return add_text(self, value, field, why);
    }
    bool ok = true;
    for (const yaml_node_item_t *item = value->data.sequence.items.start;
         ok && item < value->data.sequence.items.top; item++) {
        ok = add_text(self, self->yaml_document_get_node(&self->document, *item), field, why);
    }
    return ok;
}

static bool read_mapping(yaml_reader *self, yaml_field *fields, int32_t count, failure *why) {
    const yaml_node_t *root = self->yaml_document_get_node(&self->document, 1);
    if (root == NULL || root->type != YAML_MAPPING_NODE) {
        return FAIL(why, "%s is not YAML with lines such as '%s: ...'", self->shown, fields->key);
    }
    bool ok = true;
    for (const yaml_node_pair_t *pair = root->data.mapping.pairs.start;
         pair < root->data.mapping.pairs.top; pair++) {
        const yaml_node_t *key = self->yaml_document_get_node(&self->document, pair->key);
        for (int32_t i = 0; ok && key->type == YAML_SCALAR_NODE && i < count; i++) {
            ok = strcmp((const char *)key->data.scalar.value, fields[i].key) != 0 ||
                 read_field(self, key, self->yaml_document_get_node(&self->document, pair->value),
                            &fields[i], why);
        }
    }
    return ok;
}

static bool load_document(yaml_reader *self, const unsigned char *bytes, size_t size,
                          failure *why) {
    yaml_parser_t parser;
    if (!self->yaml_parser_initialize(&parser)) {
        return FAIL_MEMORY(why);
    }
    self->yaml_parser_set_input_string(&parser, bytes, size);
    const bool ok = self->yaml_parser_load(&parser, &self->document) != 0;
    if (parser.error == YAML_READER_ERROR) {
        failure_set(why, "%s is not YAML in UTF-8 or UTF-16: %s at byte %zu", self->shown,
                    parser.problem, parser.problem_offset + 1);
    } else if (!ok) {
        complain_at(why, self->shown, line_of(parser.problem_mark), "not valid YAML: %s",
                    parser.problem != NULL ? parser.problem : "out of memory");
    }
    self->yaml_parser_delete(&parser);
    return ok;
}

static bool read_bytes(const char *path, const char *shown, unsigned char *bytes, size_t *size,
                       failure *why) {
    FILE *file = is_standard_stream(path) ? stdin : fopen(path, "rbe");
    *size = file != NULL ? fread(bytes, 1, MOST_BYTES + 1, file) : 0;
    const bool ok = (file != NULL && !ferror(file)) || FAIL_ERRNO(why, "cannot read %s", shown);
    if (file != NULL && file != stdin) {
        (void)fclose(file);
    }
    return ok && (*size <= MOST_BYTES ||
                  FAIL(why, "%s has more than %d KiB, so it is not the YAML file of a map", shown,
                       MOST_BYTES >> 10));
}

bool yaml_fields_read(const char *path, const char *shown, yaml_field *fields, int32_t count,
                      failure *why) {
    yaml_reader self = {.shown = shown};
    unsigned char bytes[MOST_BYTES + 1];
    size_t size = 0;
    bool ok = read_bytes(path, shown, bytes, &size, why) && load_library(&self, why) &&
              load_document(&self, bytes, size, why);
    if (ok) {
        ok = read_mapping(&self, fields, count, why);
        self.yaml_document_delete(&self.document);
    }
    if (self.handle != NULL) {
        (void)dlclose(self.handle);
    }
    return ok;
}
