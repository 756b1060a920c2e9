#include "program/import/clearance.h"

#include "program/import/gdal/ring_union.h"
#include "program/import/outline/band.h"
#include "program/import/outline/cell_rings.h"
#include "program/import/outline/dents.h"
#include "program/import/problem_polygons.h"
#include "program/import/problem_rings.h"
#include "program/support/notes.h"
#include "solver/geometry/predicate.h"

/* The radius gets a margin for rounding. It starts at this share of the largest coordinate, grows
 * if GEOS moves an edge by more, and may take what CORNER_FACTOR leaves of 0.1% of the radius. */
#define FIRST_MARGIN 0x1p-46
#define MARGIN_GROWTH 32
#define MOST_MARGIN 4e-5

typedef struct grower {
    world_probe probe;
    box_tree edges; /* of the rings, and the walls */
    double radius, rounding, margin;
    buffer *places; /* those that keep the distance so narrowly that the outline could cover them */
    box_tree spared; /* the same */
    shapes grown;
} grower;

static bool make_polygons(problem *made, failure *why) {
    const lacas_world world = problem_world(made);
    if (world.oracle == LACAS_ORACLE_GRID) {
        const grid map = grid_of(&world);
        shapes rings = {0};
        const bool ok =
            cell_rings_trace(&map, &rings, why) && problem_set_rings(made, &rings, true, why);
        shapes_free(&rings);
        return ok;
    }
    const size_t walls = made->obstacles.size;
    const bool ok = world.oracle == LACAS_ORACLE_POLYGONS || problem_start_polygons(made, why);
    made->obstacles.size = walls;
    return ok;
}

static bool is_enclosed(const lacas_world *world) {
    bool holds_plane = false;
    for (int64_t polygon = 0; !holds_plane && polygon < world->polygon_count; polygon++) {
        for (int64_t ring = world->polygon_offsets[polygon];
             ring < world->polygon_offsets[polygon + 1]; ring++) {
            holds_plane ^= world_ring(world, ring).count == 0;
        }
    }
    return holds_plane;
}

static bool index_obstacles(grower *self, failure *why) {
    const lacas_world *world = &self->probe.world;
    bool ok = true;
    for (int64_t i = 0; ok && i < world->segment_count; i++) {
        ok = edge_add(&self->edges, ((const segment *)world->segments)[i], 0) || FAIL_MEMORY(why);
    }
    ok = ok && world_index_edges(world, &self->edges, why);
    double magnitude = 0;
    for (int64_t i = 0; ok && i < box_tree_count(&self->edges); i++) {
        magnitude = max_double(magnitude, line_magnitude(edge_line(box_tree_at(&self->edges, i))));
    }
    self->margin = FIRST_MARGIN * (magnitude + self->radius);
    self->rounding = self->margin / 16;
    return ok && (self->margin <= MOST_MARGIN * self->radius ||
                  FAIL(why, "--clearance must be at least %.2g among coordinates as large as %g",
                       1.1 * self->margin / MOST_MARGIN, magnitude));
}

static bool find_spared(grower *self, failure *why) {
    const double reach = self->radius * (CORNER_FACTOR + MOST_MARGIN);
    point *places = self->places->data;
    size_t kept = 0;
    for (int64_t i = 0; i < points_in(self->places); i++) {
        const box_item *edge = edge_nearest(&self->edges, places[i], reach);
        if (edge != NULL &&
            distance_to_line(edge_line(edge), places[i]) >= self->radius - self->rounding) {
            places[kept++] = places[i];
        }
    }
    self->places->size = kept * sizeof(point);
    bool ok = world_probe_keep(&self->probe, self->places, true, why);
    for (int64_t i = 0; ok && i < points_in(self->places); i++) {
        ok = box_tree_add(&self->spared, (box){places[i], places[i]}, i) || FAIL_MEMORY(why);
    }
    return ok && (box_tree_build(&self->spared) || FAIL_MEMORY(why));
}

/* The band holds every edge, so what lies beyond each of its rings is all free or all solid. */
static bool keep_outer_rings(grower *self, const shapes *band, failure *why) {
    buffer samples = {0};
    bool ok = true;
    for (int64_t i = 0; ok && i < shapes_part_count(band); i++) {
        ok = buffer_append(&samples, ring_at(band, i).vertices, sizeof(point)) || FAIL_MEMORY(why);
    }
    const uint8_t *is_free = ok ? world_probe_test(&self->probe, &samples, why) : NULL;
    ok = is_free != NULL;
    shapes_clear(&self->grown);
    for (int64_t i = 0; ok && i < shapes_part_count(band); i++) {
        ok = !is_free[i] || ring_add(&self->grown, ring_at(band, i), why);
    }
    buffer_free(&samples);
    return ok;
}

static bool grow(grower *self, failure *why) {
    /* Between tangents this close, a corner stands out by less than the margin. */
    const band_shape shape = {self->radius + self->margin, sqrt(self->margin / self->radius),
                              &self->spared};
    shapes pieces = {0};
    shapes band = {0};
    bool ok = band_cover(&self->probe, shape, &pieces, why) &&
              ring_union(&pieces, &band, "--clearance", why);
    shapes_free(&pieces);
    ok = ok && keep_outer_rings(self, &band, why);
    shapes_free(&band);
    return ok;
}

static bool lines_keep_apart(segment first, segment second, double least) {
    return distance_to_line(first, second.a) >= least &&
           distance_to_line(first, second.b) >= least &&
           distance_to_line(second, first.a) >= least &&
           distance_to_line(second, first.b) >= least && !segments_meet(first, second);
}

/* GEOS rounds where edges cross, and snaps them together where that fails. So every edge of its
 * outline is measured. */
static bool measure(const grower *self, bool *is_clear, failure *why) {
    const double least = self->radius + 4 * self->rounding;
    buffer nearby = {0};
    bool ok = true;
    *is_clear = true;
    for (int64_t index = 0; index < shapes_part_count(&self->grown); index++) {
        const ring_view ring = ring_at(&self->grown, index);
        for (int64_t i = 0; ok && *is_clear && i < ring.count; i++) {
            const segment edge = ring_edge(ring, i);
            ok = box_tree_find_along(&self->edges, edge, least, &nearby) || FAIL_MEMORY(why);
            const box_item *others = nearby.data;
            for (size_t k = 0; *is_clear && k < nearby.size / sizeof *others; k++) {
                *is_clear = lines_keep_apart(edge, edge_line(&others[k]), least);
            }
        }
    }
    buffer_free(&nearby);
    return ok;
}

static bool grow_until_clear(grower *self, failure *why) {
    bool is_clear = false;
    while (grow(self, why) && measure(self, &is_clear, why) && !is_clear) {
        if (self->margin >= MOST_MARGIN * self->radius) {
            return FAIL(why, "--clearance: GEOS cannot unite the grown shapes precisely enough; "
                             "try a slightly larger one");
        }
        self->margin = min_double(self->margin * MARGIN_GROWTH, MOST_MARGIN * self->radius);
    }
    return is_clear;
}

/* The margin covers a place at exactly the radius, so the outline gives way there. */
static bool set_world(grower *self, problem *made, failure *why) {
    const bool enclosed = is_enclosed(&self->probe.world);
    world_probe_free(&self->probe);
    if (!problem_set_rings(made, &self->grown, enclosed, why)) {
        return false;
    }
    self->probe.world = problem_world(made);
    return self->places->size == 0 ||
           (world_probe_keep(&self->probe, self->places, false, why) &&
            dents_make(&self->grown, self->places, 4 * self->margin, why) &&
            problem_set_rings(made, &self->grown, enclosed, why));
}

bool clearance_apply(problem *made, double radius, buffer *places, failure *why) {
    if (!make_polygons(made, why)) {
        return false;
    }
    grower self = {{problem_world(made)}, .radius = radius, .places = places};
    const bool ok =
        index_obstacles(&self, why) && find_spared(&self, why) && grow_until_clear(&self, why) &&
        (shapes_part_count(&self.grown) > 0 || !is_enclosed(&self.probe.world) ||
         FAIL(why, "--clearance %g leaves no free space", radius)) &&
        set_world(&self, made, why) &&
        notes_add(&made->notes, why,
                  "paths keep %g from the obstacles; a passage narrower than %.6g may be closed",
                  radius, 2.002 * radius);
    world_probe_free(&self.probe);
    box_tree_free(&self.edges);
    box_tree_free(&self.spared);
    shapes_free(&self.grown);
    return ok;
}
