#include "program/import/gdal/reproject.h"

#include "program/import/shapes/globe.h"

/* An edge that is stretched by more than the first is looked into, and by the second is torn. */
#define USUAL_STRETCH 10
#define MOST_STRETCH 1e4

typedef struct mapped {
    point source, image;
} mapped;

typedef struct reprojection {
    const transformation *way;
    double tolerance;
    shapes *to;
} reprojection;

/* The length of a unit eastwards, over that of one northwards. */
static double narrowing(const coordinate_system *own, point at) {
    return own->seam > 0 ? cos(at.y * M_PI / own->seam) : 1;
}

/* Lines bend most near a pole, and a projected point does not tell how near it is. */
double reproject_curvature(const coordinate_system *own, point at) {
    return 1 / (EARTH_RADIUS * (own->seam > 0 ? max_double(narrowing(own, at), 1e-9) : 0.01));
}

/* In metres, and the short way round. */
static point image_offset(const coordinate_system *own, point from, point to, double narrow) {
    const double east = own->seam > 0 ? remainder(to.x - from.x, 2 * own->seam) : to.x - from.x;
    return (point){east * narrow * own->metres, (to.y - from.y) * own->metres};
}

static double image_distance(const coordinate_system *own, point from, point to) {
    return distance((point){0, 0}, image_offset(own, from, to, narrowing(own, from)));
}

static bool check_image(const reprojection *self, mapped vertex, failure *why) {
    return !isnan(vertex.image.x) ||
           FAIL(why, "the point %.10g, %.10g has no place in %s", vertex.source.x, vertex.source.y,
                system_name(self->way->to));
}

static mapped map_point(const reprojection *self, point source) {
    mapped vertex = {source, source};
    transformation_apply(self->way, &vertex.image, 1);
    return vertex;
}

/* One that lies on the line but near an end shows a jump. */
static bool is_midway(const reprojection *self, point from, point middle, point to) {
    const coordinate_system *own = self->way->to;
    const double narrow = max_double(narrowing(own, from), narrowing(own, to));
    const point whole = image_offset(own, from, to, narrow);
    const point half = image_offset(own, from, middle, narrow);
    const double squared = whole.x * whole.x + whole.y * whole.y;
    const double across = whole.x * half.y - whole.y * half.x;
    const double along = whole.x * half.x + whole.y * half.y;
    return across * across < self->tolerance * self->tolerance * squared &&
           fabs(along - squared / 2) <= squared / 4;
}

/* Adds the vertices between an edge's ends. */
static bool add_bends(const reprojection *self, mapped from, mapped to, failure *why) {
    const transformation *way = self->way;
    const double length = distance(from.source, to.source) * way->from->metres;
    const double curvature = way->from->seam > 0 ? reproject_curvature(way->from, from.source)
                                                 : reproject_curvature(way->to, from.image);
    const double image_length = image_distance(way->to, from.image, to.image);
    if (length < self->tolerance) {
        return image_length < MOST_STRETCH * self->tolerance ||
               FAIL(why,
                    "%s is cut apart, or stretched without bound, along an edge at %.10g, %.10g",
                    system_name(way->to), from.source.x, from.source.y);
    }
    if (image_length < self->tolerance ||
        (length * length * curvature < self->tolerance && image_length < USUAL_STRETCH * length)) {
        return true;
    }
    const mapped middle = map_point(self, point_between(from.source, to.source, 0.5));
    /* A long edge may bend both ways, and not show it in the middle. */
    const bool may_wave = pow(length, 3) > 50 * self->tolerance * EARTH_RADIUS * EARTH_RADIUS;
    return check_image(self, middle, why) &&
           ((!may_wave && is_midway(self, from.image, middle.image, to.image)) ||
            (add_bends(self, from, middle, why) && shapes_add_vertex(self->to, middle.image, why) &&
             add_bends(self, middle, to, why)));
}

/* The seam and the poles have several names, whose images would differ in their last digits. */
static mapped settle_name(const reprojection *self, mapped vertex) {
    const double seam = self->way->from->seam;
    const bool is_pole = fabs(vertex.source.y) == seam / 2;
    if (seam == 0 || (vertex.source.x != -seam && !is_pole)) {
        return vertex;
    }
    const point twin = map_point(self, (point){is_pole ? 0 : seam, vertex.source.y}).image;
    return image_distance(self->way->to, twin, vertex.image) < self->tolerance
               ? (mapped){vertex.source, twin}
               : vertex;
}

static bool add_part(const reprojection *self, shape_part part, const point *sources,
                     const point *images, failure *why) {
    mapped last = {0};
    bool ok = true;
    for (int64_t i = 0; ok && i < part.count; i++) {
        const mapped next = settle_name(self, (mapped){sources[i], images[i]});
        ok = check_image(self, next, why) &&
             (i == 0 || part.kind == PART_POINTS || add_bends(self, last, next, why)) &&
             shapes_add_vertex(self->to, next.image, why);
        last = next;
    }
    return ok && shapes_end_part(self->to, part.kind, part.place, why);
}

bool reproject(const transformation *way, double tolerance, const shapes *from, shapes *to,
               failure *why) {
    const reprojection self = {way, tolerance, to};
    buffer images = {0};
    shapes_clear(to);
    bool ok = buffer_append(&images, from->vertices.data, from->vertices.size) || FAIL_MEMORY(why);
    if (ok) {
        transformation_apply(way, images.data, shapes_vertex_count(from));
    }
    for (int64_t i = 0; ok && i < shapes_part_count(from); i++) {
        const shape_part part = shapes_part(from, i);
        ok = add_part(&self, part, shapes_vertices(from, part),
                      (const point *)images.data + part.first, why);
    }
    buffer_free(&images);
    return ok;
}
