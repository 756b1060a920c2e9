#include "polygon_reference.h"

#include "harness.h"

#include <stdlib.h>

enum { MOST_RAYS = 256 };

__extension__ typedef __int128 wide;

/* The directions in which edges leave a spot, each once and anticlockwise. Sector i follows ray i.
 * Without rays there is one sector. */
typedef struct star {
    spot rays[MOST_RAYS];
    bool is_free[MOST_RAYS];
    int32_t ray_count, free_count;
} star;

static const spot origin = {0, 0};

static spot minus(spot a, spot b) {
    return (spot){a.x - b.x, a.y - b.y};
}

static bool same(spot a, spot b) {
    return a.x == b.x && a.y == b.y;
}

static bool is_real(reference_edge edge) {
    return edge.a != NULL && !same(*edge.a, *edge.b);
}

/* By their angles from the x axis. */
static int compare_rays(const void *first, const void *second) {
    const spot a = *(const spot *)first;
    const spot b = *(const spot *)second;
    const int halves = (a.y < 0 || (a.y == 0 && a.x < 0)) - (b.y < 0 || (b.y == 0 && b.x < 0));
    return halves != 0 ? halves : reference_side(origin, b, a);
}

/* Whether an edge crosses the half-line that runs just left of a ray, beyond the ray's start. */
static bool crosses_ray(reference_edge edge, spot at, spot ray) {
    const spot a = minus(*edge.a, at);
    const spot b = minus(*edge.b, at);
    const bool b_is_left = reference_side(origin, ray, b) > 0;
    return (reference_side(origin, ray, a) > 0) != b_is_left &&
           reference_side(a, b, origin) == (b_is_left ? 1 : -1);
}

static bool is_free_after(const reference_shapes *shapes, spot at, spot ray) {
    bool inside = false;
    for (int32_t i = 0; i < shapes->count; i++) {
        const reference_edge edge = shapes->edges[i];
        inside ^= edge.polygon >= 0 && (edge.a == NULL || crosses_ray(edge, at, ray));
        if (inside && (i + 1 == shapes->count || shapes->edges[i + 1].polygon != edge.polygon)) {
            return false;
        }
    }
    return true;
}

static void add_ray(star *around, spot ray) {
    bool is_new = !same(ray, origin);
    for (int32_t i = 0; is_new && i < around->ray_count; i++) {
        is_new = compare_rays(&ray, &around->rays[i]) != 0;
    }
    if (is_new) {
        *(spot *)require(around->ray_count < MOST_RAYS ? &around->rays[around->ray_count++]
                                                       : NULL) = ray;
    }
}

static void find_star(const reference_shapes *shapes, spot at, star *around) {
    around->ray_count = around->free_count = 0;
    around->rays[0] = (spot){1, 0};
    for (int32_t i = 0; i < shapes->count; i++) {
        const reference_edge edge = shapes->edges[i];
        if (is_real(edge) && reference_meet(at, at, *edge.a, *edge.b)) {
            add_ray(around, minus(*edge.a, at));
            add_ray(around, minus(*edge.b, at));
        }
    }
    qsort(around->rays, (size_t)around->ray_count, sizeof(spot), compare_rays);
    for (int32_t i = 0; i == 0 || i < around->ray_count; i++) {
        around->is_free[i] = is_free_after(shapes, at, around->rays[i]);
        around->free_count += around->is_free[i];
    }
}

/* The sector just anticlockwise of a direction, or else just clockwise of it. */
static int32_t sector_beside(const star *around, spot direction, bool anticlockwise) {
    int32_t sector = around->ray_count > 0 ? around->ray_count - 1 : 0;
    for (int32_t i = 0; i < around->ray_count; i++) {
        sector = compare_rays(&around->rays[i], &direction) < (anticlockwise ? 1 : 0) ? i : sector;
    }
    return sector;
}

static bool is_wide(const star *around, int32_t sector) {
    return around->ray_count < 2 ||
           reference_side(origin, around->rays[sector],
                          around->rays[(sector + 1) % around->ray_count]) < 0;
}

static bool may_use(const star *around, int32_t sector, bool is_end) {
    return around->is_free[sector] &&
           (is_end || around->free_count == 1 || is_wide(around, sector));
}

static wide progress(spot p, spot q, spot at) {
    return (wide)(at.x - p.x) * (q.x - p.x) + (wide)(at.y - p.y) * (q.y - p.y);
}

/* The next end of an edge on the way from `at` to q, or q. */
static spot next_stop(const reference_shapes *shapes, spot at, spot q) {
    spot next = q;
    for (int32_t i = 0; i < 2 * shapes->count; i++) {
        const spot *end = i % 2 == 0 ? shapes->edges[i / 2].a : shapes->edges[i / 2].b;
        if (end != NULL && reference_side(at, q, *end) == 0 && progress(at, q, *end) > 0 &&
            progress(at, q, *end) < progress(at, q, next)) {
            next = *end;
        }
    }
    return next;
}

/* Where an edge crosses, the way in and the way out lie in different sectors. */
static bool is_crossed(const reference_shapes *shapes, spot p, spot q) {
    for (int32_t i = 0; i < shapes->count; i++) {
        const reference_edge edge = shapes->edges[i];
        if (edge.a != NULL && reference_side(p, q, *edge.a) * reference_side(p, q, *edge.b) < 0 &&
            reference_side(*edge.a, *edge.b, p) * reference_side(*edge.a, *edge.b, q) < 0) {
            return true;
        }
    }
    return false;
}

static bool may_stay(const star *around, bool is_end) {
    bool found = false;
    for (int32_t i = 0; i == 0 || i < around->ray_count; i++) {
        found |= may_use(around, i, is_end);
    }
    return found;
}

bool reference_shapes_allow(const reference_shapes *shapes, spot p, bool p_is_end, spot q,
                            bool q_is_end) {
    if (is_crossed(shapes, p, q)) {
        return false;
    }
    star around;
    find_star(shapes, p, &around);
    if (same(p, q)) {
        return may_stay(&around, p_is_end && q_is_end);
    }
    const spot ahead = minus(q, p);
    const spot back = minus(p, q);
    /* Whether the step can have come so far on its right, and on its left. */
    bool reached[2] = {may_use(&around, sector_beside(&around, ahead, false), p_is_end),
                       may_use(&around, sector_beside(&around, ahead, true), p_is_end)};
    for (spot at = next_stop(shapes, p, q); reached[0] || reached[1];
         at = next_stop(shapes, at, q)) {
        find_star(shapes, at, &around);
        const int32_t entered[2] = {reached[0] ? sector_beside(&around, back, true) : -1,
                                    reached[1] ? sector_beside(&around, back, false) : -1};
        if (same(at, q)) {
            return (reached[0] && may_use(&around, entered[0], q_is_end)) ||
                   (reached[1] && may_use(&around, entered[1], q_is_end));
        }
        for (int32_t side = 0; side < 2; side++) {
            const int32_t sector = sector_beside(&around, ahead, side == 1);
            reached[side] =
                around.is_free[sector] && (sector == entered[0] || sector == entered[1]);
        }
    }
    return false;
}

bool reference_is_corner(const reference_shapes *shapes, spot at) {
    star around;
    find_star(shapes, at, &around);
    bool found = false;
    for (int32_t i = 0; i < around.ray_count; i++) {
        found |= around.is_free[i] && is_wide(&around, i);
    }
    return found;
}
