#include "program/support/attributes.h"

#include <string.h>

bool attributes_next(const attributes *list, attribute *cursor) {
    const char *text = list->text.data;
    const size_t next =
        cursor->name == NULL ? 0 : (size_t)(cursor->value - text) + strlen(cursor->value) + 1;
    if (next >= list->text.size) {
        return false;
    }
    *cursor = (attribute){text + next, text + next + strlen(text + next) + 1};
    return true;
}

const char *attributes_get(const attributes *list, const char *name) {
    for (attribute next = {0}; attributes_next(list, &next);) {
        if (strcmp(next.name, name) == 0) {
            return next.value;
        }
    }
    return NULL;
}

static bool append(buffer *text, const char *name, const char *value) {
    return buffer_append(text, name, strlen(name) + 1) &&
           buffer_append(text, value, strlen(value) + 1);
}

bool attributes_set(attributes *list, const char *name, const char *value) {
    buffer text = {0};
    bool ok = true;
    for (attribute next = {0}; ok && attributes_next(list, &next);) {
        ok = append(&text, next.name, strcmp(next.name, name) == 0 ? value : next.value);
    }
    ok = ok && (attributes_get(list, name) != NULL || append(&text, name, value));
    buffer_free(ok ? &list->text : &text);
    if (ok) {
        list->text = text;
    }
    return ok;
}

bool attributes_copy(attributes *to, const attributes *from) {
    to->text.size = 0;
    return buffer_append(&to->text, from->text.data, from->text.size);
}

bool attributes_differ(const attributes *first, const attributes *second, const char *name,
                       const char *otherwise) {
    return strcmp(attributes_get_or(first, name, otherwise),
                  attributes_get_or(second, name, otherwise)) != 0;
}

void attributes_free(attributes *list) {
    buffer_free(&list->text);
}
