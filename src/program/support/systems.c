#include "program/support/systems.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#define AUTHORITY "EPSG:"

enum { CODE_ROOM = 24 };

const char *systems_plane(const attributes *root) {
    const char *text = attributes_get_or(root, PLANE_SYSTEM, "");
    const bool is_code = strchr(text, ':') != NULL && strchr(text, ' ') == NULL;
    const bool is_wkt = strstr(text, "[\"") != NULL;
    return is_code || is_wkt || text[0] == '+' ? text : NULL;
}

bool systems_differ(const attributes *root) {
    const char *plane = systems_plane(root);
    return plane != NULL && strcmp(plane, attributes_get_or(root, USER_SYSTEM, plane)) != 0;
}

bool systems_conflict(const attributes *first, const attributes *second) {
    return attributes_get(first, PLANE_SYSTEM) != NULL &&
           attributes_get(second, PLANE_SYSTEM) != NULL &&
           (attributes_differ(first, second, PLANE_SYSTEM, "") ||
            attributes_differ(first, second, USER_SYSTEM, ""));
}

static bool copy_system(attributes *to, const attributes *from, const char *name) {
    const char *text = attributes_get(from, name);
    if (text == NULL) {
        return true;
    }
    const size_t skipped = strlen(AUTHORITY);
    const char *number = strncasecmp(text, AUTHORITY, skipped) == 0 ? text + skipped : text;
    char code[CODE_ROOM];
    const bool is_number = number[0] > '0' && number[strspn(number, "0123456789")] == '\0' &&
                           snprintf(code, sizeof code, AUTHORITY "%s", number) < CODE_ROOM;
    return attributes_set(to, name, is_number ? code : text);
}

bool systems_copy(attributes *to, const attributes *from) {
    const char *error = attributes_get(from, SCALE_ERROR);
    return copy_system(to, from, PLANE_SYSTEM) && copy_system(to, from, USER_SYSTEM) &&
           (error == NULL || attributes_set(to, SCALE_ERROR, error));
}
