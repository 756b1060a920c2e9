#include "solver/mesh/build.h"

#include "lacas.h"
#include "solver/mesh/builder.h"
#include "solver/mesh/place.h"

enum { VERTICES_PER_HINT = 2 };

/* Strictly round everything, in coordinates for which tests are still exact. */
static box frame_around_all(box area) {
    const double least = max_double(0x1p-20 * box_magnitude(area), LACAS_MIN_COORDINATE);
    return box_padded(area, max_double(box_longer_side(area), least));
}

mesh *mesh_build(const mesh_request *request, arena *memory, arena *scratch, deadline *timer) {
    const outline *obstacles = &request->obstacles;
    mesh *net = arena_filled(memory, 1, sizeof(mesh), 0);
    if (net == NULL) {
        return NULL;
    }
    box bounds = obstacles->point_count > 0 ? EMPTY_BOX : (box){{0, 0}, {0, 0}};
    net->is_whole = true;
    for (int32_t i = 0; i < obstacles->point_count; i++) {
        net->is_whole = net->is_whole && is_whole_point(obstacles->points[i]);
        bounds = box_union(bounds, (box){obstacles->points[i], obstacles->points[i]});
    }
    net->frame = frame_around_all(box_union(bounds, request->reach));
    if (net->is_whole) {
        const box area = net->frame;
        net->frame =
            (box){{floor(area.low.x), floor(area.low.y)}, {ceil(area.high.x), ceil(area.high.y)}};
        net->is_whole = is_whole_point(net->frame.low) && is_whole_point(net->frame.high);
    }
    const double side = box_longer_side(net->frame);
    builder work = {net, obstacles, .memory = memory, .scratch = scratch, .timer = timer};
    work.scale = ldexp(1, -ilogb(side));
    /* A crossing is off by 2^-50 of the magnitude. That reaches each of a determinant's four
     * differences twice, and each is multiplied by less than the frame's side. */
    work.crossing_slack = 0x1p-46 * box_magnitude(bounds) * side;
    const int32_t hints = request->is_reused ? 1 + obstacles->point_count / VERTICES_PER_HINT : 1;
    return builder_add_points(&work, bounds) && builder_add_fences(&work) && builder_fill(&work) &&
                   builder_find_corners(&work) && mesh_add_hints(net, bounds, hints, memory, timer)
               ? net
               : NULL;
}
