#include "program/import/corners.h"

static bool add_all(buffer *points, const buffer *more) {
    return more->size == 0 || buffer_append(points, more->data, more->size);
}

bool corners_add(problem *made, failure *why) {
    return (add_all(&made->points, &made->vertices) && add_all(&made->points, &made->obstacles)) ||
           FAIL_MEMORY(why);
}
