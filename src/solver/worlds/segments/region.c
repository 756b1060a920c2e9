#include "solver/worlds/segments/region.h"

#include "solver/worlds/segments/oracle.h"

/* An ellipse this many times shorter than the world is cut from the k-d tree, which the world's
 * other queries share. For a larger one, a pass over all locations costs little. */
enum { LENGTHS_WORTH_TREE = 6 };

typedef struct ellipse_walk {
    search *task;
    frame view;
    segment foci;
    double bound;
    point middle, inverse_axes; /* in the frame */
    tile_item *chosen;          /* NULL on a first pass through the tree, which only counts */
    int32_t count;
} ellipse_walk;

static segment foci_of(const search *task) {
    return (segment){task->points[task->start], task->points[task->goal]};
}

const segment_index *region_segments(search *task, double bound) {
    if (search_halted(task)) {
        return NULL;
    }
    const segment_index *all = segments_of(&task->oracle);
    const segment foci = foci_of(task);
    segment_source source = {
        all->exact, all->count,
        frame_between(foci, bound, task->world->bounds, task->points, task->count),
        SEGMENTS_FOR_LOOKS};
    if (bound < box_longer_side(task->world->bounds)) {
        const box around = box_intersection(box_padded((box){foci.a, foci.a}, bound * 1.01),
                                            box_padded((box){foci.b, foci.b}, bound * 1.01));
        source.names = segment_index_within(all, around, &source.count);
    }
    segment_index *near = ARENA_ARRAY(task->scratch, segment_index, 1);
    return near != NULL &&
                   segment_index_build(near, source, task->vectors, task->scratch, &task->timer)
               ? near
               : NULL;
}

/* The test is a little generous, and the sites' ceilings are exact. */
static inline int32_t consider(const ellipse_walk *walk, point location, int32_t name,
                               int32_t count) {
    const point at = frame_map(&walk->view, location);
    const point offset = {(at.x - walk->middle.x) * walk->inverse_axes.x,
                          (at.y - walk->middle.y) * walk->inverse_axes.y};
    const bool inside = offset.x * offset.x + offset.y * offset.y <= 1;
    if (inside) {
        walk->chosen[count] = (tile_item){{(float)at.x, (float)at.y}, name};
    }
    return count + inside;
}

static void walk_node(ellipse_walk *walk, const kd_tree *tree, const kd_node *node) {
    for (int32_t cell = 0; cell < KD_CELLS; cell++) {
        const box area = kd_cell_box(node, cell);
        const double least = distance(walk->foci.a, box_clamp(area, walk->foci.a)) +
                             distance(walk->foci.b, box_clamp(area, walk->foci.b));
        if (node->count[cell] == 0 || least >= walk->bound ||
            !search_work(walk->task, KD_LEAF_SIZE)) {
            continue;
        }
        if (node->children[cell] != NULL) {
            walk_node(walk, tree, node->children[cell]);
            continue;
        }
        for (int32_t i = node->first[cell]; i < node->first[cell] + node->count[cell]; i++) {
            walk->count = walk->chosen == NULL ? walk->count + 1
                                               : consider(walk, kd_point(tree, i),
                                                          tree->points.indices[i], walk->count);
        }
    }
}

static bool choose_from_tree(ellipse_walk *walk) {
    const kd_tree *tree = search_tree(walk->task);
    if (tree == NULL) {
        return false;
    }
    walk_node(walk, tree, tree->root);
    walk->chosen = ARENA_ARRAY(walk->task->scratch, tile_item, walk->count);
    walk->count = 0;
    if (walk->chosen != NULL) {
        walk_node(walk, tree, tree->root);
    }
    return walk->chosen != NULL;
}

static bool choose_from_all(ellipse_walk *walk, int32_t stride) {
    search *task = walk->task;
    walk->chosen = ARENA_ARRAY(task->scratch, tile_item, task->count / stride + 3);
    const ellipse_walk own = *walk;
    const int32_t stretch = (int32_t)min_int64((int64_t)stride * DEADLINE_PERIOD, task->count);
    int32_t count = 0;
    for (int32_t first = 0; first < task->count && search_work(task, stretch / stride);
         first += stretch) {
        for (int32_t i = first, end = min_int32(first + stretch, task->count); i < end;
             i += stride) {
            count = consider(&own, task->points[i], i, count);
        }
    }
    const int32_t ends[] = {task->start, task->goal};
    for (int32_t i = 0; i < 2 && own.chosen != NULL; i++) {
        count =
            ends[i] % stride != 0 ? consider(&own, task->points[ends[i]], ends[i], count) : count;
    }
    walk->count = count;
    return own.chosen != NULL;
}

bool region_locations(site_set *out, search *task, const segment_index *segments, int32_t toward,
                      double bound, int32_t stride) {
    const frame *view = &segments->view;
    ellipse_walk walk = {task, *view, foci_of(task), bound};
    walk.middle = point_between(frame_map(view, walk.foci.a), frame_map(view, walk.foci.b), 0.5);
    /* Mapping errs in proportion to the distance from the origin. */
    const double blur = 0x1p-32 * (fabs(walk.middle.x) + fabs(walk.middle.y)) + 0x1p-200;
    const point axes = ellipse_half_axes(walk.foci, bound + blur / view->scale);
    walk.inverse_axes = (point){1 / (axes.x * view->scale * view->stretch.x + blur),
                                1 / (axes.y * view->scale * view->stretch.y + blur)};
    const bool from_tree =
        stride == 1 && bound * LENGTHS_WORTH_TREE < box_longer_side(task->world->bounds);
    return (from_tree ? choose_from_tree(&walk) : choose_from_all(&walk, stride)) &&
           search_work(task, 0) &&
           site_set_of_locations(out, task, segments, walk.chosen, walk.count, task->points[toward],
                                 bound);
}
