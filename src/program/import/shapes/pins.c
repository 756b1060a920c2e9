#include "program/import/shapes/pins.h"

#include "program/import/shapes/seam.h"
#include "solver/geometry/predicate.h"

#include <stdlib.h>

/* Of a coordinate's size. A point that a GIS has snapped to an edge misses it by less. */
#define ROUNDING 0x1p-49

/* A new vertex, and how far along its edge it lies. */
typedef struct stop {
    double share;
    point at;
} stop;

static bool add_pin(pins *self, point at) {
    const point twin = {-at.x, at.y};
    return box_tree_add(&self->tree, (box){at, at}, 0) &&
           (self->seam == 0 || fabs(at.x) != self->seam ||
            box_tree_add(&self->tree, (box){twin, twin}, 0));
}

static bool index_pins(pins *self) {
    bool ok = true;
    for (int32_t layer = 0; layer < self->layer_count; layer++) {
        const shapes *all = self->layers[layer];
        for (int64_t i = 0; ok && i < shapes_part_count(all); i++) {
            const shape_part part = shapes_part(all, i);
            const point *vertices = shapes_vertices(all, part);
            for (int64_t j = part.kind >= PART_SHELL && part.count > 1; ok && j < part.count; j++) {
                ok = add_pin(self, vertices[j]);
            }
        }
    }
    return ok && box_tree_build(&self->tree);
}

static int compare_stops(const void *first, const void *second) {
    const stop *a = first;
    const stop *b = second;
    return (a->share > b->share) - (a->share < b->share);
}

static bool find_stops(pins *self, segment edge) {
    const point along = {edge.b.x - edge.a.x, edge.b.y - edge.a.y};
    const double squared = distance_squared(edge.a, edge.b);
    const double size =
        max_double(fabs(edge.a.x) + fabs(edge.a.y), fabs(edge.b.x) + fabs(edge.b.y));
    const double rounding = self->most_bend > 0 ? ROUNDING * size : 0;
    const double reach = min_double(self->most_bend, self->curvature * squared) + rounding;
    bool ok = box_tree_find_along(&self->tree, edge, reach, &self->found);
    const box_item *found = self->found.data;
    for (size_t i = 0; ok && i < self->found.size / sizeof *found; i++) {
        const point pin = found[i].bounds.low;
        const double share =
            ((pin.x - edge.a.x) * along.x + (pin.y - edge.a.y) * along.y) / squared;
        if (share <= 0 || share >= 1) {
            continue;
        }
        const point foot = point_between(edge.a, edge.b, share);
        const double apart = distance(pin, foot);
        const bool is_on = apart < rounding || orientation(edge.a, edge.b, pin) == 0;
        ok = (!is_on && apart >= reach) ||
             buffer_append(&self->stops, &(stop){share, is_on ? pin : foot}, sizeof(stop));
    }
    return ok;
}

/* Adds the vertices between an edge's ends. */
static bool add_stops(pins *self, segment edge, shapes *to, failure *why) {
    const bool is_hop = self->seam != 0 && seam_is_hop(edge.a, edge.b, self->seam);
    self->stops.size = 0;
    if (!same_point(edge.a, edge.b) && !is_hop && !find_stops(self, edge)) {
        return FAIL_MEMORY(why);
    }
    stop *stops = self->stops.data;
    const size_t count = self->stops.size / sizeof *stops;
    if (count > 1) {
        qsort(stops, count, sizeof *stops, compare_stops);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = (i > 0 && same_point(stops[i].at, stops[i - 1].at)) ||
             shapes_add_vertex(to, stops[i].at, why);
    }
    return ok;
}

bool pins_copy(pins *self, shapes *to, const shapes *from, int64_t first, int64_t end,
               failure *why) {
    bool ok = true;
    for (int64_t i = first; ok && i < end; i++) {
        const shape_part part = shapes_part(from, i);
        const point *vertices = shapes_vertices(from, part);
        const bool has_edges = part.kind != PART_POINTS;
        ok = !has_edges || self->tree.nodes.size > 0 || index_pins(self) || FAIL_MEMORY(why);
        for (int64_t j = 0; ok && j < part.count; j++) {
            ok = (j == 0 || !has_edges ||
                  add_stops(self, (segment){vertices[j - 1], vertices[j]}, to, why)) &&
                 shapes_add_vertex(to, vertices[j], why);
        }
        ok = ok && shapes_end_part(to, part.kind, part.place, why);
    }
    return ok;
}

void pins_free(pins *self) {
    box_tree_free(&self->tree);
    buffer_free(&self->found);
    buffer_free(&self->stops);
}
