#include "solver/mesh/crowd_look.h"

#include "solver/mesh/crowd_tiles.h"

bool crowd_view_create(crowd_view *view, const crowd *group, arena *memory) {
    *view = (crowd_view){.group = group,
                         .seen = ARENA_ARRAY(memory, int32_t, group->count),
                         .is_seen = arena_filled(memory, group->count, 1, 0)};
    view->near =
        group->tiles != NULL ? ARENA_ARRAY(memory, int32_t, (int64_t)group->count + 1) : NULL;
    return viewer_create(&view->eye, group->net, memory);
}

typedef struct member_list {
    const int32_t *first, *end;
} member_list;

/* Valid until the next call. */
static inline member_list members_in_reach(crowd_view *view, int32_t home) {
    const crowd *group = view->group;
    const member_list all = {group->members + group->first[home],
                             group->members + group->first[home + 1]};
    if (view->reach == INFINITY || all.first == all.end) {
        return all;
    }
    if (view->near_home != home) {
        view->near_home = home;
        view->near_count = crowd_list_near(group, home, view->eye.source, view->reach, view->near,
                                           &view->eye.work);
    }
    return (member_list){view->near, view->near + view->near_count};
}

/* True only if no point between two vertices is in reach. */
static bool is_beyond(const crowd_view *view, point a, point b) {
    const point source = view->eye.source;
    const point nearest = box_clamp(box_around(a, b), source);
    const point along = {b.x - a.x, b.y - a.y};
    return max_double(fabs(nearest.x - source.x), fabs(nearest.y - source.y)) > view->horizon ||
           fabs(along.x * (source.y - a.y) - along.y * (source.x - a.x)) >
               view->horizon * (fabs(along.x) + fabs(along.y));
}

static inline bool edge_is_beyond(const crowd_view *view, int32_t edge) {
    const mesh *net = view->eye.net;
    return view->reach < INFINITY &&
           is_beyond(view, edge_origin(net, edge).at, edge_end(net, edge).at);
}

static inline bool origin_is_beyond(const crowd_view *view, int32_t edge) {
    return distance_squared(edge_origin(view->eye.net, edge).at, view->eye.source) >
           view->horizon * view->horizon;
}

static void see_member(crowd_view *view, int32_t member) {
    if (!view->is_seen[point_of_member(member)]) {
        view->is_seen[point_of_member(member)] = 1;
        view->seen[view->count++] = member;
    }
}

static void see_home(crowd_view *view, int32_t home) {
    for (member_list rest = members_in_reach(view, home); rest.first < rest.end; rest.first++) {
        see_member(view, *rest.first);
    }
}

static inline bool see_triangle(void *context, cone sight) {
    crowd_view *view = context;
    const crowd *group = view->group;
    const viewer *eye = &view->eye;
    if (edge_is_beyond(view, sight.edge)) {
        return false;
    }
    member_list rest = members_in_reach(view, sight.edge / 4);
    if (!deadline_allows(eye->timer, 2 * (rest.end - rest.first))) {
        return false;
    }
    for (; rest.first < rest.end; rest.first++) {
        const anchor at = anchor_at(group->points[point_of_member(*rest.first)]);
        const double right = ray_side(eye, eye, sight.right, at, false);
        const double left = ray_side(eye, eye, sight.left, at, false);
        if ((right > 0) & (left < 0)) {
            see_member(view, *rest.first);
        }
    }
    return true;
}

static int32_t side_of_ray(const viewer *eye, anchor through, anchor at) {
    return mesh_turn(eye->net, anchor_at(eye->source), through, at);
}

static void suspect_on_ray(crowd_view *view, anchor through, int32_t home) {
    const crowd *group = view->group;
    for (member_list rest = members_in_reach(view, home); rest.first < rest.end;
         rest.first++, view->eye.work++) {
        const int32_t number = point_of_member(*rest.first);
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
    for (; edge >= 0 && !edge_is_beyond(view, edge); view->eye.work++) {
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
    if (origin_is_beyond(view, edge) || !deadline_allows(view->eye.timer, 2 * view->eye.work)) {
        return;
    }
    view->eye.work = 0;
    see_home(view, net->triangle_count + through.vertex);
    while (edge != NO_EDGE && net->edges[edge].origin >= FRAME_VERTICES &&
           !origin_is_beyond(view, edge)) {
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

void crowd_look(crowd_view *view, place from, double reach, deadline *timer) {
    const mesh *net = view->eye.net;
    viewer_begin(&view->eye, from.at, timer);
    view->eye.rounding = view->group->is_whole ? view->eye.rounding : PRODUCT_ROUNDING;
    view->count = 0;
    view->reach = reach;
    view->horizon = reach * (1 + 0x1p-40) + 0x1p-44 * box_magnitude(net->frame);
    view->near_home = NO_HOME;
    if (from.kind == PLACE_AT_ORIGIN) {
        see_home(view, net->triangle_count + net->edges[from.edge].origin);
    }
    for_each_window(&view->eye, from, look_through_window);
    viewer_expand(&view->eye, false, see_triangle, view);
    for (int32_t i = 0; i < view->eye.seen_count; i++) {
        see_vertex(view, view->eye.seen[i]);
    }
    for (int32_t i = 0; i < view->count; i++) {
        view->is_seen[point_of_member(view->seen[i])] = 0;
    }
    (void)deadline_allows(timer, 2 * view->eye.work + view->count);
}
