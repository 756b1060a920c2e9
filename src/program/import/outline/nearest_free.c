#include "program/import/outline/nearest_free.h"

#include "program/import/outline/shore.h"
#include "solver/geometry/predicate.h"

/* Where a point is to leave the solid. */
typedef struct landing {
    int64_t index;
    segment edge; /* with free space on its left, if anywhere */
    point nearest;
    point middle; /* of the free part of the edge */
} landing;

typedef struct mover {
    world_probe *probe;
    point *points;
    double reach;
    buffer landings; /* of the points that are still to move */
    buffer trials;
} mover;

static int64_t landing_count(const mover *self) {
    return (int64_t)(self->landings.size / sizeof(landing));
}

/* A point that is meant to be exactly `reach` from an edge may be a rounding further. */
static double reach_from(const mover *self, point from) {
    return self->reach + 0x1p-49 * (self->reach + line_magnitude((segment){from, from}));
}

/* Tries each point so far along from the nearest place to the middle, and moves it if that is free.
 */
static bool try_landings(mover *self, double share, failure *why) {
    landing *landings = self->landings.data;
    self->trials.size = 0;
    for (int64_t i = 0; i < landing_count(self); i++) {
        const landing *next = &landings[i];
        const point trial =
            left_of_edge(next->edge, point_between(next->nearest, next->middle, share), false);
        if (!buffer_append(&self->trials, &trial, sizeof trial)) {
            return FAIL_MEMORY(why);
        }
    }
    const uint8_t *is_free = world_probe_test(self->probe, &self->trials, why);
    size_t left = 0;
    for (int64_t i = 0; is_free != NULL && i < landing_count(self); i++) {
        const point trial = ((const point *)self->trials.data)[i];
        point *at = &self->points[landings[i].index];
        const double rounding = 0x1p-49 * line_magnitude(landings[i].edge);
        if (!is_free[i]) {
            landings[left++] = landings[i];
        } else if (distance(*at, trial) <= reach_from(self, *at) + rounding) {
            *at = trial;
        }
    }
    self->landings.size = left * sizeof(landing);
    return is_free != NULL;
}

/* No free point is nearer than the nearest edge, and mostly there is one just across it. */
static bool cross_nearest_edges(mover *self, const box_tree *edges, int64_t count, failure *why) {
    for (int64_t i = 0; i < count; i++) {
        const point from = self->points[i];
        const box_item *found = edge_nearest(edges, from, reach_from(self, from));
        if (found == NULL) {
            continue;
        }
        const segment line = edge_line(found);
        const point nearest = nearest_on_line(line, from);
        const landing next = {
            i, orientation(line.a, line.b, from) > 0 ? (segment){line.b, line.a} : line, nearest,
            nearest};
        if (!buffer_append(&self->landings, &next, sizeof next)) {
            return FAIL_MEMORY(why);
        }
    }
    return try_landings(self, 0, why);
}

static void aim_at_shore(mover *self, const shore *coast) {
    landing *landings = self->landings.data;
    size_t left = 0;
    for (int64_t i = 0; i < landing_count(self); i++) {
        const point from = self->points[landings[i].index];
        const box_item *part = edge_nearest(&coast->parts, from, reach_from(self, from));
        if (part != NULL) {
            landings[left++] =
                (landing){landings[i].index, ((const segment *)coast->edges.data)[edge_name(part)],
                          nearest_on_line(edge_line(part), from),
                          point_between(edge_line(part).a, edge_line(part).b, 0.5)};
        }
    }
    self->landings.size = left * sizeof(landing);
}

/* The tip of a sharp notch may be too thin to hold any pair of doubles, so a point backs out of it
 * by growing steps. */
static bool reach_shore(mover *self, const box_tree *edges, failure *why) {
    box area = EMPTY_BOX;
    for (int64_t i = 0; i < landing_count(self); i++) {
        const point from = self->points[((const landing *)self->landings.data)[i].index];
        area = box_union(area, box_padded((box){from, from}, reach_from(self, from)));
    }
    shore coast = {0};
    bool ok = shore_find(&coast, edges, area, self->probe, why);
    if (ok) {
        aim_at_shore(self, &coast);
    }
    ok = ok && try_landings(self, 0, why);
    for (int32_t exponent = -DBL_MANT_DIG; ok && exponent <= 0; exponent++) {
        ok = try_landings(self, ldexp(1, exponent), why);
    }
    shore_free(&coast);
    return ok;
}

bool nearest_free_move(world_probe *probe, buffer *points, double reach, failure *why) {
    mover self = {probe, points->data, reach};
    box_tree edges = {0};
    const bool ok =
        points->size == 0 || (world_index_edges(&probe->world, &edges, why) &&
                              cross_nearest_edges(&self, &edges, points_in(points), why) &&
                              (landing_count(&self) == 0 || reach_shore(&self, &edges, why)));
    box_tree_free(&edges);
    buffer_free(&self.landings);
    buffer_free(&self.trials);
    return ok;
}
