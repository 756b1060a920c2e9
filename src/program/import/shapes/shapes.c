#include "program/import/shapes/shapes.h"

#include "lacas.h"

int64_t shapes_skip_holes(const shapes *all, int64_t index) {
    do {
        index++;
    } while (index < shapes_part_count(all) && shapes_part(all, index).kind == PART_HOLE);
    return index;
}

int64_t shapes_count_kind(const shapes *all, part_kind kind) {
    int64_t count = 0;
    for (int64_t i = 0; i < shapes_part_count(all); i++) {
        count += shapes_part(all, i).kind == kind;
    }
    return count;
}

box shapes_part_box(const shapes *all, shape_part part) {
    const point *vertices = shapes_vertices(all, part);
    box bounds = EMPTY_BOX;
    for (int64_t i = 0; i < part.count; i++) {
        bounds = box_union(bounds, (box){vertices[i], vertices[i]});
    }
    return bounds;
}

/* A table of queries has two points in a row, and a ring repeats one. */
bool shapes_add_vertex(shapes *all, point vertex, failure *why) {
    return (shapes_vertex_count(all) < 2 * (int64_t)LACAS_MAX_VERTICES ||
            FAIL(why, "there are more than %d vertices", LACAS_MAX_VERTICES)) &&
           (buffer_append(&all->vertices, &vertex, sizeof vertex) || FAIL_MEMORY(why));
}

bool shapes_set_vertices(shapes *all, const double *points, int64_t count, int32_t dimensions,
                         failure *why) {
    shapes_clear(all);
    bool ok = true;
    for (int64_t i = 0; ok && i < count; i++, points += dimensions) {
        ok = shapes_add_vertex(all, (point){points[0], points[1]}, why);
    }
    return ok;
}

bool shapes_end_part(shapes *all, part_kind kind, int64_t place, failure *why) {
    shape_part part = {kind, place};
    if (all->parts.size > 0) {
        const shape_part last = shapes_part(all, shapes_part_count(all) - 1);
        part.first = last.first + last.count;
    }
    part.count = shapes_vertex_count(all) - part.first;
    if (part.count == 0) {
        return true;
    }
    const point *vertices = shapes_vertices(all, part);
    const bool is_open = kind >= PART_SHELL && !same_point(vertices[0], vertices[part.count - 1]);
    part.count += is_open;
    return (!is_open || shapes_add_vertex(all, vertices[0], why)) &&
           (buffer_append(&all->parts, &part, sizeof part) || FAIL_MEMORY(why));
}

bool shapes_copy(shapes *to, const shapes *from, int64_t first, int64_t end, failure *why) {
    bool ok = true;
    for (int64_t i = first; ok && i < end; i++) {
        const shape_part part = shapes_part(from, i);
        ok = (buffer_append(&to->vertices, shapes_vertices(from, part),
                            (size_t)part.count * sizeof(point)) ||
              FAIL_MEMORY(why)) &&
             shapes_end_part(to, part.kind, part.place, why);
    }
    return ok;
}

void shapes_replace(shapes *all, shapes *other) {
    shapes_free(all);
    *all = *other;
    *other = (shapes){0};
}

void shapes_clear(shapes *all) {
    all->vertices.size = all->parts.size = 0;
}

void shapes_free(shapes *all) {
    buffer_free(&all->vertices);
    buffer_free(&all->parts);
}
