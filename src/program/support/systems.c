#include "program/support/systems.h"

#include "solver/base/numbers.h"

#include <string.h>

bool systems_differ(const attributes *root) {
    const char *plane = attributes_get(root, PLANE_SYSTEM);
    return plane != NULL && strcmp(plane, attributes_get_or(root, USER_SYSTEM, plane)) != 0;
}

bool systems_conflict(const attributes *first, const attributes *second) {
    return attributes_get(first, PLANE_SYSTEM) != NULL &&
           attributes_get(second, PLANE_SYSTEM) != NULL &&
           (attributes_differ(first, second, PLANE_SYSTEM, "") ||
            attributes_differ(first, second, USER_SYSTEM, ""));
}

bool systems_copy(attributes *to, const attributes *from) {
    static const char *const names[] = {PLANE_SYSTEM, USER_SYSTEM, SCALE_ERROR};
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(names); i++) {
        const char *value = attributes_get(from, names[i]);
        ok = value == NULL || attributes_set(to, names[i], value);
    }
    return ok;
}
