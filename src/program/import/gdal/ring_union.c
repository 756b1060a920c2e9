#include "program/import/gdal/ring_union.h"

#include "program/import/gdal/geometry.h"
#include "solver/geometry/predicate.h"

/* GEOS would work through every polygon again at each level of its cascade. Here the pieces are
 * halved by place, and only the polygons along the seam of two halves meet again. */
typedef struct cascade {
    const gdal_library *gdal;
    const shapes *pieces;
    box_tree order; /* of the pieces */
} cascade;

/* Lists of these own their polygons. */
typedef struct part {
    OGRGeometryH polygon;
    box area;
} part;

static int64_t part_count(const buffer *parts) {
    return (int64_t)(parts->size / sizeof(part));
}

static void free_parts(const gdal_library *gdal, buffer *parts) {
    for (int64_t i = 0; i < part_count(parts); i++) {
        gdal->OGR_G_DestroyGeometry(((part *)parts->data)[i].polygon);
    }
    buffer_free(parts);
}

/* Takes the polygon, whether or not it succeeds. */
static bool add_part(const gdal_library *gdal, buffer *parts, OGRGeometryH polygon, failure *why) {
    OGREnvelope bounds;
    if (polygon != NULL) {
        gdal->OGR_G_GetEnvelope(polygon, &bounds);
        const part next = {polygon, {{bounds.MinX, bounds.MinY}, {bounds.MaxX, bounds.MaxY}}};
        if (buffer_append(parts, &next, sizeof next)) {
            return true;
        }
    }
    gdal->OGR_G_DestroyGeometry(polygon);
    return FAIL_MEMORY(why);
}

static bool add_polygons(const gdal_library *gdal, OGRGeometryH shape, buffer *parts,
                         failure *why) {
    if (gdal->OGR_GT_Flatten(gdal->OGR_G_GetGeometryType(shape)) == wkbPolygon) {
        return add_part(gdal, parts, gdal->OGR_G_Clone(shape), why);
    }
    bool ok = true;
    for (int i = 0; ok && i < gdal->OGR_G_GetGeometryCount(shape); i++) {
        ok = add_polygons(gdal, gdal->OGR_G_GetGeometryRef(shape, i), parts, why);
    }
    return ok;
}

/* Moves to `seam` the parts of `from` that may meet one of `others`, and the rest to `to`. */
static bool sort_parts(const gdal_library *gdal, buffer *from, const box_tree *others,
                       OGRGeometryH seam, buffer *to) {
    const part *parts = from->data;
    bool ok = true;
    for (int64_t i = part_count(from) - 1; ok && i >= 0; i--) {
        ok = box_tree_has(others, parts[i].area)
                 ? gdal->OGR_G_AddGeometryDirectly(seam, parts[i].polygon) == OGRERR_NONE
                 : buffer_append(to, &parts[i], sizeof(part));
        from->size -= ok ? sizeof(part) : 0;
    }
    return ok;
}

/* Only those parts count that reach the other half, which keeps the tree small. */
static bool index_parts(const buffer *own, const buffer *other, box_tree *tree) {
    box reached = EMPTY_BOX;
    for (int64_t i = 0; i < part_count(other); i++) {
        reached = box_union(reached, ((const part *)other->data)[i].area);
    }
    bool ok = true;
    for (int64_t i = 0; ok && i < part_count(own); i++) {
        const box area = ((const part *)own->data)[i].area;
        ok = !boxes_overlap(area, reached) || box_tree_add(tree, area, i);
    }
    return ok && box_tree_build(tree);
}

/* Within each half, no two parts overlap. */
static bool join_halves(const gdal_library *gdal, buffer halves[2], buffer *whole, failure *why) {
    box_tree trees[2] = {0};
    OGRGeometryH seams[] = {gdal->OGR_G_CreateGeometry(wkbMultiPolygon),
                            gdal->OGR_G_CreateGeometry(wkbMultiPolygon)};
    bool ok = (index_parts(&halves[0], &halves[1], &trees[0]) &&
               index_parts(&halves[1], &halves[0], &trees[1]) &&
               sort_parts(gdal, &halves[0], &trees[1], seams[0], whole) &&
               sort_parts(gdal, &halves[1], &trees[0], seams[1], whole)) ||
              FAIL_MEMORY(why);
    if (ok && gdal->OGR_G_GetGeometryCount(seams[0]) > 0) {
        OGRGeometryH joined = gdal->OGR_G_Union(seams[0], seams[1]);
        const char *cause = gdal_take_error();
        ok = joined != NULL ? add_polygons(gdal, joined, whole, why)
                            : FAIL(why, "GEOS cannot unite the shapes: %s",
                                   cause != NULL ? cause : "it gives no reason");
        gdal->OGR_G_DestroyGeometry(joined);
    }
    for (int32_t i = 0; i < 2; i++) {
        gdal->OGR_G_DestroyGeometry(seams[i]);
        box_tree_free(&trees[i]);
    }
    return ok;
}

static bool unite(const cascade *self, int64_t first, int64_t end, buffer *parts, failure *why) {
    if (end - first == 1) {
        const int64_t piece = box_tree_at(&self->order, first)->label;
        return add_part(self->gdal, parts, geometry_make(self->gdal, self->pieces, piece), why);
    }
    const int64_t middle = first + (end - first) / 2;
    buffer halves[2] = {0};
    const bool ok = unite(self, first, middle, &halves[0], why) &&
                    unite(self, middle, end, &halves[1], why) &&
                    join_halves(self->gdal, halves, parts, why);
    free_parts(self->gdal, &halves[0]);
    free_parts(self->gdal, &halves[1]);
    return ok;
}

/* A simple ring turns the way that it runs at its lowest vertex. */
static bool runs_anticlockwise(ring_view ring) {
    int64_t lowest = 0;
    for (int64_t i = 1; i < ring.count; i++) {
        const point next = ring.vertices[i];
        const point best = ring.vertices[lowest];
        lowest = next.y < best.y || (next.y == best.y && next.x < best.x) ? i : lowest;
    }
    const segment before = ring_edge(ring, (lowest + ring.count - 1) % ring.count);
    return orientation(before.a, before.b, ring_edge(ring, lowest).b) > 0;
}

static void reverse(point *vertices, int64_t count) {
    for (int64_t i = 0; i < count / 2; i++) {
        const point moved = vertices[i];
        vertices[i] = vertices[count - 1 - i];
        vertices[count - 1 - i] = moved;
    }
}

static bool add_rings(const gdal_library *gdal, const buffer *parts, shapes *united, failure *why) {
    shape_losses none = NO_SHAPE_LOSSES;
    bool ok = true;
    for (int64_t i = 0; ok && i < part_count(parts); i++) {
        ok = geometry_read(gdal, ((const part *)parts->data)[i].polygon, 0, united, &none, why);
    }
    for (int64_t i = 0; ok && i < shapes_part_count(united); i++) {
        const shape_part ring = shapes_part(united, i);
        if (runs_anticlockwise(ring_at(united, i)) == (ring.kind == PART_HOLE)) {
            reverse((point *)united->vertices.data + ring.first, ring.count);
        }
    }
    return ok;
}

bool ring_union(const shapes *pieces, shapes *united, const char *purpose, failure *why) {
    cascade self = {gdal_load(purpose, why), pieces};
    const int64_t count = shapes_part_count(pieces);
    if (self.gdal == NULL || count == 0) {
        return self.gdal != NULL;
    }
    bool ok = true;
    for (int64_t i = 0; ok && i < count; i++) {
        ok = box_tree_add(&self.order, ring_box(ring_at(pieces, i)), i);
    }
    buffer parts = {0};
    ok = ((ok && box_tree_build(&self.order)) || FAIL_MEMORY(why)) &&
         unite(&self, 0, count, &parts, why) && add_rings(self.gdal, &parts, united, why);
    free_parts(self.gdal, &parts);
    box_tree_free(&self.order);
    return ok;
}
