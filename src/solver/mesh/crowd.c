#include "solver/mesh/crowd.h"

enum { NO_HOME = -1 };

/* Where a point is kept. */
typedef struct homes {
    int32_t first, second;
    bool is_divided;
} homes;

static homes homes_of(const mesh *net, place where) {
    const int32_t sectors = place_free_sectors(net, where);
    if (sectors == 0 || where.kind == PLACE_AT_ORIGIN) {
        const int32_t own = net->triangle_count + net->edges[where.edge].origin;
        return (homes){sectors > 0 ? own : NO_HOME, NO_HOME, sectors > 1};
    }
    const int32_t beyond = where.kind == PLACE_ON_EDGE ? edge_twin(net, where.edge) / 4 : NO_HOME;
    return (homes){edge_is_free(net, where.edge) ? where.edge / 4 : beyond,
                   sectors > 1 ? beyond : NO_HOME, sectors > 1};
}

bool crowd_build(crowd *group, arena *memory, arena *scratch, deadline *timer) {
    const mesh *net = group->net;
    const int32_t home_count = net->triangle_count + net->vertex_count;
    homes *found = ARENA_ARRAY(scratch, homes, group->count);
    int32_t *first = arena_filled(memory, (int64_t)home_count + 2, sizeof(int32_t), 0);
    if (found == NULL || first == NULL) {
        return false;
    }
    /* Those without a home are counted in front, and never listed. */
    group->first = ++first;
    group->is_whole = true;
    for (int32_t i = 0; i < group->count; i++) {
        found[i] = homes_of(net, mesh_locate(net, group->points[i], timer));
        group->is_whole = group->is_whole && is_whole_point(group->points[i]);
        first[found[i].first]++;
        first[found[i].second]++;
        if (!deadline_allows(timer, 8)) {
            return false;
        }
    }
    for (int32_t home = 1; home <= home_count; home++) {
        first[home] += first[home - 1];
    }
    group->members = ARENA_ARRAY(memory, int32_t, first[home_count]);
    for (int32_t i = group->count - 1; group->members != NULL && i >= 0; i--) {
        for (int32_t k = 0; k < 2; k++) {
            const int32_t home = k == 0 ? found[i].first : found[i].second;
            if (home != NO_HOME) {
                group->members[--first[home]] = found[i].is_divided ? ~i : i;
            }
        }
    }
    return group->members != NULL;
}

bool crowd_view_create(crowd_view *view, const crowd *group, arena *memory) {
    *view = (crowd_view){.group = group,
                         .seen = ARENA_ARRAY(memory, int32_t, group->count),
                         .is_seen = arena_filled(memory, group->count, 1, 0)};
    return viewer_create(&view->eye, group->net, memory);
}

static int32_t point_of(int32_t member) {
    return member < 0 ? ~member : member;
}

static void see_member(crowd_view *view, int32_t member) {
    if (!view->is_seen[point_of(member)]) {
        view->is_seen[point_of(member)] = 1;
        view->seen[view->count++] = member;
    }
}

static void see_home(crowd_view *view, int32_t home) {
    const crowd *group = view->group;
    for (int32_t i = group->first[home]; i < group->first[home + 1]; i++) {
        see_member(view, group->members[i]);
    }
}

static inline void see_triangle(void *context, cone sight) {
    crowd_view *view = context;
    const crowd *group = view->group;
    const viewer *eye = &view->eye;
    const int32_t home = sight.edge / 4;
    if (!deadline_allows(eye->timer, 2 * (int64_t)(group->first[home + 1] - group->first[home]))) {
        return;
    }
    for (int32_t i = group->first[home]; i < group->first[home + 1]; i++) {
        const anchor at = anchor_at(group->points[point_of(group->members[i])]);
        const double right = ray_side(eye, eye, sight.right, at, false);
        const double left = ray_side(eye, eye, sight.left, at, false);
        if ((right > 0) & (left < 0)) {
            see_member(view, group->members[i]);
        }
    }
}

static int32_t side_of_ray(const viewer *eye, anchor through, anchor at) {
    return mesh_turn(eye->net, anchor_at(eye->source), through, at);
}

static void suspect_on_ray(crowd_view *view, anchor through, int32_t home) {
    const crowd *group = view->group;
    for (int32_t i = group->first[home]; i < group->first[home + 1]; i++, view->eye.work++) {
        const int32_t number = point_of(group->members[i]);
        if (side_of_ray(&view->eye, through, anchor_at(group->points[number])) == 0) {
            see_member(view, ~number);
        }
    }
}

/* From a vertex on a ray to a half-edge out of the next one. NO_EDGE if the ray ends before. */
static int32_t advance_ray(crowd_view *view, anchor through, int32_t edge) {
    const mesh *net = view->eye.net;
    while (side_of_ray(&view->eye, through, edge_end(net, edge)) > 0 ||
           side_of_ray(&view->eye, through, edge_apex(net, edge)) <= 0) {
        edge = edge_anticlockwise(net, edge);
        view->eye.work++;
    }
    suspect_on_ray(view, through, edge / 4);
    if (side_of_ray(&view->eye, through, edge_end(net, edge)) == 0) {
        const int32_t twin = edge_twin(net, edge);
        suspect_on_ray(view, through, twin / 4);
        return edge_is_free(net, edge) || edge_is_free(net, twin) ? twin : NO_EDGE;
    }
    edge = edge_is_free(net, edge) ? net->edges[edge_next(edge)].link : NO_EDGE;
    for (; edge >= 0; view->eye.work++) {
        suspect_on_ray(view, through, edge / 4);
        const int32_t side = side_of_ray(&view->eye, through, edge_apex(net, edge));
        if (side == 0) {
            return edge_previous(edge);
        }
        edge = net->edges[side > 0 ? edge_next(edge) : edge_previous(edge)].link;
    }
    return NO_EDGE;
}

/* No cone holds the ray behind a vertex, so that is followed by itself. It may slip between two
 * obstacles, and what it finds is in doubt. */
static void see_vertex(crowd_view *view, int32_t edge) {
    const mesh *net = view->eye.net;
    const anchor through = edge_origin(net, edge);
    if (!deadline_allows(view->eye.timer, 2 * view->eye.work)) {
        return;
    }
    view->eye.work = 0;
    see_home(view, net->triangle_count + through.vertex);
    while (edge != NO_EDGE && net->edges[edge].origin >= FRAME_VERTICES) {
        edge = advance_ray(view, through, edge);
        if (edge != NO_EDGE) {
            suspect_on_ray(view, through, net->triangle_count + net->edges[edge].origin);
        }
    }
}

static void look_through_window(viewer *eye, int32_t window) {
    see_home((crowd_view *)eye, window / 4);
    see_vertex((crowd_view *)eye, window);
    see_vertex((crowd_view *)eye, edge_next(window));
    viewer_queue(eye, cone_across(eye->net, window));
}

void crowd_look(crowd_view *view, place from, deadline *timer) {
    const mesh *net = view->eye.net;
    viewer_begin(&view->eye, from.at, timer);
    view->eye.rounding = view->group->is_whole ? view->eye.rounding : PRODUCT_ROUNDING;
    view->count = 0;
    if (from.kind == PLACE_AT_ORIGIN) {
        see_home(view, net->triangle_count + net->edges[from.edge].origin);
    }
    for_each_window(&view->eye, from, look_through_window);
    viewer_expand(&view->eye, false, see_triangle, view);
    for (int32_t i = 0; i < view->eye.seen_count; i++) {
        see_vertex(view, view->eye.seen[i]);
    }
    for (int32_t i = 0; i < view->count; i++) {
        view->is_seen[point_of(view->seen[i])] = 0;
    }
    (void)deadline_allows(timer, 2 * view->eye.work + view->count);
}
