#include "program/store/results/matrix_labels.h"

#include "program/support/text.h"

#include <stdlib.h>
#include <string.h>

const char *const matrix_attributes[MATRIX_SIDES] = {"matrix_sources", "matrix_targets"};

static bool start_label(label_list *list) {
    return buffer_append(&list->starts, &list->texts.size, sizeof(size_t));
}

bool label_list_add(label_list *list, const char *label) {
    return start_label(list) && buffer_append(&list->texts, label, strlen(label) + 1);
}

void label_list_free(label_list *list) {
    buffer_free(&list->texts);
    buffer_free(&list->starts);
}

const char *matrix_label_of(const matrix_labels *labels, matrix_side side, int64_t instance) {
    if (labels == NULL || instance < 0 || instance >= matrix_size(labels)) {
        return NULL;
    }
    const int64_t width = label_list_count(&labels->sides[TARGETS]);
    return label_list_at(&labels->sides[side],
                         side == SOURCES ? instance / width : instance % width);
}

bool matrix_name_row(const matrix_labels *labels, result_row *row, buffer *name) {
    const char *source = matrix_label_of(labels, SOURCES, row->instance);
    if (source == NULL || row->name != NULL) {
        return true;
    }
    name->size = 0;
    const bool ok =
        buffer_print(name, "%s to %s", source, matrix_label_of(labels, TARGETS, row->instance));
    row->name = name->data;
    return ok;
}

/* A label on each line, with \n for a line end within it and \\ for a backslash. */
static bool store_side(const label_list *list, const char *name, attributes *root) {
    const char *texts = list->texts.data;
    char *lines = malloc(2 * list->texts.size);
    char *end = lines;
    for (size_t i = 0; lines != NULL && i < list->texts.size; i++) {
        if (texts[i] == '\n' || texts[i] == '\\') {
            end = stpcpy(end, texts[i] == '\n' ? "\\n" : "\\\\");
        } else {
            *end++ = (char)(texts[i] == '\0' && i + 1 < list->texts.size ? '\n' : texts[i]);
        }
    }
    const bool ok = lines != NULL && attributes_set(root, name, lines);
    free(lines);
    return ok;
}

bool matrix_labels_store(const matrix_labels *labels, attributes *root) {
    return matrix_size(labels) == 0 ||
           (store_side(&labels->sides[SOURCES], matrix_attributes[SOURCES], root) &&
            store_side(&labels->sides[TARGETS], matrix_attributes[TARGETS], root));
}

static bool load_side(label_list *list, const char *lines) {
    bool ok = start_label(list);
    for (const char *at = lines; ok && *at != '\0'; at++) {
        const bool is_escape = at[0] == '\\' && (at[1] == 'n' || at[1] == '\\');
        at += is_escape;
        ok = *at == '\n' ? buffer_append(&list->texts, "", 1) && start_label(list)
                         : buffer_append(&list->texts, is_escape && *at == 'n' ? "\n" : at, 1);
    }
    return ok && buffer_append(&list->texts, "", 1);
}

bool matrix_labels_load(matrix_labels *labels, const attributes *run) {
    bool ok = true;
    for (int32_t side = 0; ok && side < MATRIX_SIDES; side++) {
        const char *lines = attributes_get(run, matrix_attributes[side]);
        ok = lines == NULL || load_side(&labels->sides[side], lines);
    }
    if (matrix_size(labels) != strtoll(attributes_get_or(run, "input_instances", ""), NULL, 10)) {
        matrix_labels_free(labels);
    }
    return ok;
}

void matrix_labels_free(matrix_labels *labels) {
    label_list_free(&labels->sides[SOURCES]);
    label_list_free(&labels->sides[TARGETS]);
}

int64_t matrix_labels_in(attribute fact) {
    int64_t count = strcmp(fact.name, matrix_attributes[SOURCES]) == 0 ||
                    strcmp(fact.name, matrix_attributes[TARGETS]) == 0;
    for (const char *at = fact.value; count > 0 && *at != '\0'; at++) {
        count += *at == '\n';
    }
    return count;
}

bool matrix_labels_copy(attributes *to, const attributes *from) {
    bool ok = true;
    for (int32_t side = 0; ok && side < MATRIX_SIDES; side++) {
        const char *lines = attributes_get(from, matrix_attributes[side]);
        ok = lines == NULL || attributes_set(to, matrix_attributes[side], lines);
    }
    return ok;
}

bool matrix_labels_differ(const attributes *first, const attributes *second) {
    bool differ = false;
    for (int32_t side = 0; side < MATRIX_SIDES; side++) {
        const char *one = attributes_get(first, matrix_attributes[side]);
        const char *other = attributes_get(second, matrix_attributes[side]);
        differ |= one != NULL && other != NULL && strcmp(one, other) != 0;
    }
    return differ;
}
