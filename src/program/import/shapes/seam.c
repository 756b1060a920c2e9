#include "program/import/shapes/seam.h"

/* World maps have longitudes such as 180.00000000000006. */
#define SLACK 1e-9

enum { PIECES_OF_A_TURN = 4 };

const point *seam_find_stray(const shapes *all, double seam) {
    const point *vertices = all->vertices.data;
    for (int64_t i = 0; i < shapes_vertex_count(all); i++) {
        if (fabs(vertices[i].x) > 2 * seam + SLACK || fabs(vertices[i].y) > seam / 2 + SLACK) {
            return &vertices[i];
        }
    }
    return NULL;
}

static double settle(double angle, double limit) {
    return fabs(fabs(angle) - limit) <= SLACK ? copysign(limit, angle) : angle;
}

static point into_range(point at, double seam) {
    const double x = settle(at.x, seam);
    return (point){fabs(x) > seam ? x - copysign(2 * seam, x) : x, settle(at.y, seam / 2)};
}

/* Where the short way between two points meets the seam, on the side of the first. */
static point crossing(point from, point to, double seam) {
    const point east = from.x > to.x ? from : to;
    const point west = from.x > to.x ? to : from;
    const double width = (seam - east.x) + (west.x + seam);
    const double y =
        west.x == -seam ? west.y : east.y + (seam - east.x) / width * (west.y - east.y);
    return (point){copysign(seam, from.x), y};
}

typedef struct splitter {
    shapes made;
    double seam;
    int64_t crossings;
} splitter;

/* Adds an edge's vertices after its first. */
static bool add_edge(splitter *self, point from, point to, failure *why) {
    from = into_range(from, self->seam);
    to = into_range(to, self->seam);
    if (fabs(from.x - to.x) <= self->seam) {
        return shapes_add_vertex(&self->made, to, why);
    }
    self->crossings++;
    const point near = crossing(from, to, self->seam);
    return shapes_add_vertex(&self->made, near, why) &&
           shapes_add_vertex(&self->made, (point){-near.x, near.y}, why) &&
           shapes_add_vertex(&self->made, to, why);
}

static bool add_pieces(splitter *self, point from, point to, failure *why) {
    const int32_t count = fabs(from.x - to.x) >= 2 * (self->seam - SLACK) ? PIECES_OF_A_TURN : 1;
    point last = from;
    bool ok = true;
    for (int32_t i = 1; ok && i <= count; i++) {
        const point next = i == count ? to : point_between(from, to, (double)i / count);
        ok = add_edge(self, last, next, why);
        last = next;
    }
    return ok;
}

bool seam_split(shapes *all, double seam, int64_t *crossings, failure *why) {
    splitter self = {.seam = seam};
    bool ok = true;
    for (int64_t i = 0; ok && i < shapes_part_count(all); i++) {
        const shape_part part = shapes_part(all, i);
        const point *vertices = shapes_vertices(all, part);
        for (int64_t j = 0; ok && j < part.count; j++) {
            ok = j == 0 || part.kind == PART_POINTS
                     ? shapes_add_vertex(&self.made, into_range(vertices[j], seam), why)
                     : add_pieces(&self, vertices[j - 1], vertices[j], why);
        }
        ok = ok && shapes_end_part(&self.made, part.kind, part.place, why);
    }
    shapes_replace(all, &self.made);
    *crossings = self.crossings;
    return ok;
}

/* A vertex on the seam belongs to the side that the line is on. */
static point on_side_of(point vertex, double side, double seam) {
    return fabs(vertex.x) == seam ? (point){copysign(seam, side), vertex.y} : vertex;
}

bool seam_cut_line(shapes *to, const point *vertices, int64_t count, double seam, failure *why) {
    int64_t first_off = 0;
    while (first_off < count - 1 && fabs(vertices[first_off].x) == seam) {
        first_off++;
    }
    point last = on_side_of(vertices[0], vertices[first_off].x, seam);
    bool ok = shapes_add_vertex(to, last, why);
    for (int64_t i = 1; ok && i < count; i++) {
        const point next = on_side_of(vertices[i], last.x, seam);
        if (fabs(next.x - last.x) > seam) {
            const point near = fabs(last.x) == seam ? last : crossing(last, next, seam);
            ok = (same_point(near, last) || shapes_add_vertex(to, near, why)) &&
                 shapes_end_part(to, PART_LINE, 0, why) &&
                 shapes_add_vertex(to, (point){-near.x, near.y}, why);
        }
        ok = ok && shapes_add_vertex(to, next, why);
        last = next;
    }
    return ok && shapes_end_part(to, PART_LINE, 0, why);
}
