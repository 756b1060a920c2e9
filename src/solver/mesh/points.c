/* The first stage: a Delaunay triangulation of the frame and the outline's points. */
#include "solver/mesh/builder.h"
#include "solver/mesh/place.h"
#include "solver/spatial/tiling.h"

/* Each round inserts so many times more points. A coarse mesh first keeps flips local. */
enum { ROUND_GROWTH = 4 };

static void add_frame(mesh *net) {
    const box area = net->frame;
    const point vertices[] = {
        area.low, {area.high.x, area.low.y}, area.high, {area.low.x, area.high.y}};
    static const int32_t origins[] = {0, 1, 2, 0, 2, 3, 0, 0};
    for (int32_t i = 0; i < 8; i++) {
        net->edges[i] = (half_edge){.origin = origins[i], .link = FRAME_LINK};
        net->vertices[origins[i]] = vertices[origins[i]];
    }
    net->edges[2].link = 6;
    net->edges[6].link = 2;
    net->triangle_count = 2;
}

/* Numbers the vertices so that neighbours in space lie together. */
static tile_item *order_points(builder *work, box bounds) {
    const outline *obstacles = work->obstacles;
    tile_item *order = ARENA_ARRAY(work->scratch, tile_item, obstacles->point_count);
    const double scale = 1 / max_double(box_longer_side(bounds), DBL_MIN);
    for (int32_t i = 0; order != NULL && i < obstacles->point_count; i++) {
        const point at = obstacles->points[i];
        order[i] = (tile_item){
            {(float)((at.x - bounds.low.x) * scale), (float)((at.y - bounds.low.y) * scale)}, i};
    }
    return order != NULL &&
                   tiling_order(order, obstacles->point_count, 1, work->scratch, work->timer)
               ? order
               : NULL;
}

/* Returns the vertex that stands for it, which is an earlier one if it repeats that. */
static int32_t insert(builder *work, int32_t vertex, int32_t near, int64_t *steps) {
    mesh *net = work->net;
    const place where = mesh_walk_to(net, near, net->vertices[vertex], steps);
    if (where.kind == PLACE_AT_ORIGIN) {
        net->leaving[vertex] = NO_EDGE;
        return net->edges[where.edge].origin;
    }
    if (where.kind == PLACE_ON_EDGE) {
        builder_split_edge(work, where.edge, vertex);
    } else {
        builder_split_triangle(work, where.edge, vertex);
    }
    builder_settle(work, true);
    return vertex;
}

bool builder_add_points(builder *work, box bounds) {
    mesh *net = work->net;
    const int32_t count = work->obstacles->point_count;
    const tile_item *order = order_points(work, bounds);
    work->vertex_of = ARENA_ARRAY(work->scratch, int32_t, count);
    if (order == NULL || !builder_reserve(work, (int64_t)count + FRAME_VERTICES)) {
        return false;
    }
    add_frame(net);
    net->vertex_count = net->first_crossing = count + FRAME_VERTICES;
    int32_t coarsest = 1;
    while (coarsest < count / ROUND_GROWTH) {
        coarsest *= ROUND_GROWTH;
    }
    int32_t near = 0;
    for (int32_t stride = coarsest; stride > 0; stride /= ROUND_GROWTH) {
        const int32_t done = stride == coarsest ? 0 : stride * ROUND_GROWTH - 1;
        for (int32_t i = 0; i < count; i += stride) {
            if (done != 0 && (i & done) == 0) {
                continue;
            }
            int64_t steps = 8;
            net->vertices[FRAME_VERTICES + i] = work->obstacles->points[order[i].name];
            const int32_t vertex = insert(work, FRAME_VERTICES + i, near, &steps);
            work->vertex_of[order[i].name] = vertex;
            near = net->leaving[vertex];
            if (!builder_goes_on(work, 4 * steps)) {
                return false;
            }
        }
    }
    return true;
}
