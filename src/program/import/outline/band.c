#include "program/import/outline/band.h"

#include "program/import/outline/hull.h"
#include "solver/geometry/predicate.h"

#include <stdlib.h>

/* A vertex of a ring or of a line of walls. At a line's end, the way turns straight back. */
typedef struct joint {
    point at;
    point in, out; /* unit directions */
    double turn;   /* radians, to the left */
    bool has_arc;  /* on the outside of the turn */
} joint;

typedef struct band_maker {
    world_probe *probe;
    band_shape shape;
    shapes *pieces;
    buffer line;                      /* the vertices of the ring or the walls at hand */
    buffer joints, samples;           /* one for each of those */
    buffer cloud;                     /* the points whose hull is the next piece */
    buffer nearby, tangents, corners; /* of one arc */
} band_maker;

static point offset(point from, point direction, double length) {
    return (point){from.x + length * direction.x, from.y + length * direction.y};
}

static point opposite(point direction) {
    return (point){-direction.x, -direction.y};
}

static point direction_of(point from, point to) {
    const double length = hypot(to.x - from.x, to.y - from.y);
    return length > 0 ? (point){(to.x - from.x) / length, (to.y - from.y) / length} : (point){1, 0};
}

/* The normal of a direction on the side of a joint's arc. */
static point outwards(const joint *bend, point direction) {
    return bend->turn > 0 ? (point){direction.y, -direction.x} : (point){-direction.y, direction.x};
}

static double dot(point a, point b) {
    return a.x * b.x + a.y * b.y;
}

/* Sets `tangents` to rising angles along the arc, the last of which is its end. */
static bool find_tangents(band_maker *self, const joint *bend) {
    const double whole = fabs(bend->turn);
    const int32_t sides = max_int32((int32_t)ceil(whole * SIDES_OF_CIRCLE / (2 * M_PI) - 1e-9), 1);
    const double reach = self->shape.radius * CORNER_FACTOR;
    bool ok = box_tree_find_along(self->shape.spared, (segment){bend->at, bend->at}, reach,
                                  &self->nearby);
    self->tangents.size = 0;
    for (int32_t i = 1; ok && i <= sides; i++) {
        const double angle = i < sides ? whole * i / sides : whole;
        ok = buffer_append(&self->tangents, &angle, sizeof angle);
    }
    const box_item *nearby = self->nearby.data;
    for (size_t i = 0; ok && i < self->nearby.size / sizeof *nearby; i++) {
        const point towards = direction_of(bend->at, nearby[i].bounds.low);
        const double angle = atan2(dot(towards, bend->in), dot(towards, outwards(bend, bend->in)));
        ok = distance(bend->at, nearby[i].bounds.low) > reach || angle <= 0 ||
             angle >= whole - self->shape.least_angle ||
             buffer_append(&self->tangents, &angle, sizeof angle);
    }
    if (ok && self->nearby.size > 0) {
        qsort(self->tangents.data, self->tangents.size / sizeof whole, sizeof whole,
              compare_doubles);
    }
    return ok;
}

/* Sets `corners` to the points where each tangent meets the one before it. */
static bool find_corners(band_maker *self, const joint *bend) {
    bool ok = find_tangents(self, bend);
    const double *tangents = self->tangents.data;
    const size_t count = self->tangents.size / sizeof *tangents;
    const point normal = outwards(bend, bend->in);
    double before = 0;
    self->corners.size = 0;
    for (size_t i = 0; ok && i < count; i++) {
        if (i + 1 == count || tangents[i] - before >= self->shape.least_angle) {
            const double angle = (before + tangents[i]) / 2;
            const point direction = {cos(angle) * normal.x + sin(angle) * bend->in.x,
                                     cos(angle) * normal.y + sin(angle) * bend->in.y};
            const point corner =
                offset(bend->at, direction, self->shape.radius / cos(angle - before));
            ok = buffer_append(&self->corners, &corner, sizeof corner);
            before = tangents[i];
        }
    }
    return ok;
}

static bool add_point(band_maker *self, point from, point direction, double radii) {
    const point next = offset(from, direction, radii * self->shape.radius);
    return buffer_append(&self->cloud, &next, sizeof next);
}

/* The piece of the edge that comes into a joint has all of its arc. The next piece starts from the
 * arc's last corner, so that the outline gets no needless vertex where the two join. */
static bool add_cap(band_maker *self, const joint *bend, bool comes_in) {
    const point along = comes_in ? bend->in : bend->out;
    const point normal = outwards(bend, along);
    if (!add_point(self, bend->at, comes_in ? along : opposite(along), 0.5) ||
        !((bend->has_arc && fabs(bend->turn) == M_PI && comes_in) ||
          add_point(self, bend->at, normal, -1))) {
        return false;
    }
    if (!bend->has_arc) {
        return add_point(self, bend->at, normal, 1);
    }
    if (!find_corners(self, bend)) {
        return false;
    }
    const size_t skipped = comes_in ? 0 : self->corners.size - sizeof(point);
    return buffer_append(&self->cloud, (const char *)self->corners.data + skipped,
                         self->corners.size - skipped);
}

static joint joint_at(const point *line, int64_t count, int64_t index, bool is_closed) {
    const bool is_first = index == 0;
    const bool is_last = index + 1 == count;
    joint bend = {line[index], direction_of(line[is_first ? count - 1 : index - 1], line[index]),
                  direction_of(line[index], line[is_last ? 0 : index + 1]), M_PI, true};
    if (is_closed || !(is_first || is_last)) {
        bend.turn = atan2(bend.in.x * bend.out.y - bend.in.y * bend.out.x, dot(bend.in, bend.out));
    } else if (is_first) {
        bend.in = opposite(bend.out);
    } else {
        bend.out = opposite(bend.in);
    }
    return bend;
}

/* An arc is left out if the solid lies before it. After a mild turn, that solid is nearer than the
 * joint to every point of the arc. */
static bool find_joints(band_maker *self, bool is_closed, failure *why) {
    const int64_t count = points_in(&self->line);
    self->joints.size = self->samples.size = 0;
    joint *joints = buffer_extend(&self->joints, count, sizeof *joints);
    point *samples = buffer_extend(&self->samples, count, sizeof *samples);
    if (joints == NULL || samples == NULL) {
        return FAIL_MEMORY(why);
    }
    for (int64_t i = 0; i < count; i++) {
        joint *bend = &joints[i];
        *bend = joint_at(self->line.data, count, i, is_closed);
        const point ahead = direction_of(opposite(bend->in), bend->out);
        samples[i] = offset(bend->at, outwards(bend, ahead), self->shape.radius / 4);
    }
    const uint8_t *is_free = world_probe_test(self->probe, &self->samples, why);
    for (int64_t i = 0; is_free != NULL && i < count; i++) {
        joints[i].has_arc = is_free[i] || fabs(joints[i].turn) > 2 * M_PI / 3;
    }
    return is_free != NULL;
}

/* A convex ring that is nowhere wider than the band is covered whole, and by one piece. */
static bool is_speck(const band_maker *self) {
    const ring_view ring = {self->line.data, points_in(&self->line)};
    const box area = ring_box(ring);
    double turning = 0;
    for (int64_t i = 0; i < ring.count; i++) {
        turning += fabs(((const joint *)self->joints.data)[i].turn);
    }
    return turning < 2 * M_PI + 1e-12 &&
           min_double(area.high.x - area.low.x, area.high.y - area.low.y) <= self->shape.radius;
}

static bool cover_line(band_maker *self, bool is_closed, failure *why) {
    /* A lone point is a line without length, with two ends. */
    if (points_in(&self->line) == 1) {
        const point only = *(const point *)self->line.data;
        is_closed = false;
        if (!buffer_append(&self->line, &only, sizeof only)) {
            return FAIL_MEMORY(why);
        }
    }
    bool ok = find_joints(self, is_closed, why);
    const joint *joints = self->joints.data;
    const int64_t count = points_in(&self->line);
    const int64_t edges = count - !is_closed;
    const bool is_one_piece = ok && is_closed && is_speck(self);
    for (int64_t i = 0; ok && i < edges; i++) {
        ok = ((add_cap(self, &joints[i], i == 0 && !is_closed) &&
               add_cap(self, &joints[(i + 1) % count], true)) ||
              FAIL_MEMORY(why)) &&
             ((is_one_piece && i + 1 < edges) || hull_add(&self->cloud, self->pieces, why));
    }
    self->line.size = 0;
    return ok;
}

/* Leaves out a repeated vertex, and one in the middle of a straight run. */
static bool extend_line(buffer *line, point next, failure *why) {
    const point *vertices = line->data;
    const int64_t count = points_in(line);
    if (count > 0 && same_point(vertices[count - 1], next)) {
        return true;
    }
    if (count > 1 && orientation(vertices[count - 2], vertices[count - 1], next) == 0 &&
        same_point(box_clamp(box_around(vertices[count - 2], next), vertices[count - 1]),
                   vertices[count - 1])) {
        line->size -= sizeof next;
    }
    return buffer_append(line, &next, sizeof next) || FAIL_MEMORY(why);
}

static bool cover_ring(band_maker *self, ring_view ring, failure *why) {
    while (ring.count > 1 && same_point(ring.vertices[0], ring.vertices[ring.count - 1])) {
        ring.count--;
    }
    bool ok = true;
    for (int64_t i = 0; ok && i < ring.count; i++) {
        ok = extend_line(&self->line, ring.vertices[i], why);
    }
    return ok && (ring.count == 0 || cover_line(self, true, why));
}

/* Walls that follow on from one another make one line, which needs only two round ends. */
static bool cover_walls(band_maker *self, const segment *walls, int64_t count, failure *why) {
    bool ok = true;
    for (int64_t i = 0; ok && i < count; i++) {
        ok = extend_line(&self->line, walls[i].a, why) &&
             extend_line(&self->line, walls[i].b, why) &&
             ((i + 1 < count && same_point(walls[i].b, walls[i + 1].a)) ||
              cover_line(self, false, why));
    }
    return ok;
}

bool band_cover(world_probe *probe, band_shape shape, shapes *pieces, failure *why) {
    const lacas_world *world = &probe->world;
    band_maker self = {probe, shape, pieces};
    bool ok = cover_walls(&self, (const segment *)world->segments, world->segment_count, why);
    for (int64_t i = 0; ok && i < world->ring_count; i++) {
        ok = cover_ring(&self, world_ring(world, i), why);
    }
    buffer *const used[] = {&self.line,   &self.joints,   &self.samples, &self.cloud,
                            &self.nearby, &self.tangents, &self.corners};
    for (size_t i = 0; i < COUNT_OF(used); i++) {
        buffer_free(used[i]);
    }
    return ok;
}
