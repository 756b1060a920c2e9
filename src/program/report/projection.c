#include "program/report/projection.h"

#include "program/support/axis_names.h"
#include "program/worlds/kinds.h"

#include <string.h>
#include <strings.h>

/* -1 for any other text. */
static int32_t find_axis(const char *text) {
    for (int32_t axis = 0; axis < LACAS_MAX_DIMENSIONS; axis++) {
        char number[16];
        (void)snprintf(number, sizeof number, "%d", axis + 1);
        if (strcmp(text, number) == 0 || strcasecmp(text, axis_name_of(axis).text) == 0) {
            return axis;
        }
    }
    return -1;
}

bool view_axes_parse(const char *text, view_axes *axes, failure *why) {
    char first[8] = "";
    char second[8] = "";
    char rest = 0;
    const bool is_pair =
        sscanf(text != NULL ? text : "x,y", " %7[^, ] , %7s %c", first, second, &rest) == 2;
    *axes = (view_axes){find_axis(first), find_axis(second)};
    return (is_pair && axes->across >= 0 && axes->up >= 0 && axes->across != axes->up) ||
           FAIL(why, "--axes: '%.60s' is not two different axes, such as x,z or 4,7", text);
}

static bool are_first(view_axes axes) {
    return axes.across == 0 && axes.up == 1;
}

bool view_axes_check(view_axes axes, const lacas_world *world, failure *why) {
    if (max_int32(axes.across, axes.up) >= world->dimensions) {
        return FAIL(why, "--axes: the world has only %d dimensions", world->dimensions);
    }
    return are_first(axes) || kind_spans_dimensions(kind_of(world)) ||
           FAIL(why, "--axes: %s are drawn with x across", kind_of(world)->arrays[0].counted);
}

bool project_points(view_axes axes, const double *points, int64_t count, int32_t dimensions,
                    buffer *to) {
    point *seen = count > 0 ? buffer_extend(to, count, sizeof *seen) : NULL;
    for (int64_t i = 0; seen != NULL && i < count; i++, points += dimensions) {
        seen[i] = (point){points[axes.across], points[axes.up]};
    }
    return count == 0 || seen != NULL;
}

bool project_world(view_axes axes, const lacas_world *world, projected_world *seen) {
    seen->world = *world;
    seen->world.dimensions = PLANE;
    if (world->dimensions == PLANE && are_first(axes)) {
        return true;
    }
    bool ok = true;
    for (int32_t i = 0; ok && kind_array(kind_of(world), i) != NULL; i++) {
        const world_array *array = kind_array(kind_of(world), i);
        const array_shape shape = world_array_shape(array, world);
        ok = project_points(axes, world_array_data(array, world),
                            shape.length * array->items.width / PLANE, world->dimensions,
                            &seen->arrays[i]);
        world_array_set(array, &seen->world, seen->arrays[i].data, shape);
    }
    return ok;
}

void projected_world_free(projected_world *seen) {
    for (size_t i = 0; i < COUNT_OF(seen->arrays); i++) {
        buffer_free(&seen->arrays[i]);
    }
}
