/* The second stage: each fence becomes a run of edges, by flips (Sloan, 1993). Where two cross,
 * the crossing becomes a vertex. */
#include "solver/base/random.h"
#include "solver/mesh/builder.h"

typedef struct fence_run {
    builder *work;
    int32_t fence;
    anchor from, to; /* the whole fence */
    int32_t reached; /* the vertex up to which it is in place */
} fence_run;

static void mark(fence_run *run, int32_t edge) {
    builder *work = run->work;
    mesh *net = work->net;
    if (work->entry_count == work->entry_capacity) {
        fence_entry *grown =
            arena_grow(work->scratch, work->entries, &work->entry_capacity, sizeof *grown);
        if (grown == NULL) {
            return;
        }
        work->entries = grown;
    }
    const int32_t twin = edge_twin(net, edge);
    work->entries[work->entry_count] =
        (fence_entry){run->fence, edge_is_fence(net, edge) ? work->first_entry[edge] : -1};
    work->first_entry[edge] = work->first_entry[twin] = work->entry_count++;
    net->edges[edge].link = ~twin;
    net->edges[twin].link = ~edge;
    run->reached = net->edges[twin].origin;
}

static void add_crossing(const fence_run *run, int32_t edge) {
    builder *work = run->work;
    mesh *net = work->net;
    const int32_t number = net->vertex_count - net->first_crossing;
    crossing *crossings =
        number < work->crossing_capacity
            ? net->crossings
            : arena_grow(work->memory, net->crossings, &work->crossing_capacity, sizeof(crossing));
    if (crossings == NULL || !builder_reserve(work, (int64_t)net->vertex_count + 1)) {
        return;
    }
    const point *points = work->obstacles->points;
    const fence other = work->obstacles->fences[work->entries[work->first_entry[edge]].fence];
    net->crossings = crossings;
    crossings[number] =
        (crossing){{run->from.at, run->to.at}, {points[other.from], points[other.to]}};
    net->vertices[net->vertex_count] = crossing_rounded(&crossings[number]);
    net->slack = work->crossing_slack;
    net->is_whole = false;
    builder_split_edge(work, edge, net->vertex_count++);
    (void)deadline_allows(work->timer, 512);
}

/* Goes once along the edges that the fence crosses before it meets a vertex, and flips those that
 * can be. An edge whose flip still crosses the fence is now and then left, to break any cycle. */
static void flip_along(const fence_run *run, int32_t edge, random_source *random) {
    builder *work = run->work;
    const mesh *net = work->net;
    int32_t near_side = 0;
    while (builder_goes_on(work, 16)) {
        if (edge_is_fence(net, edge)) {
            add_crossing(run, edge);
            return;
        }
        const int32_t twin = edge_twin(net, edge);
        const int32_t far_side = mesh_turn(net, run->from, run->to, edge_apex(net, twin));
        const bool flips = (near_side * far_side >= 0 || random_bits(random) % 8 != 0) &&
                           builder_can_flip(work, edge);
        if (flips) {
            builder_flip(work, edge);
            builder_suspect(work, edge_previous(edge));
            builder_suspect(work, edge);
            builder_suspect(work, twin);
        }
        if (far_side == 0) {
            return;
        }
        near_side = flips ? near_side : far_side;
        edge = far_side > 0 ? edge_next(twin) : flips ? edge : edge_previous(twin);
    }
}

/* Most fences join neighbours, which needs no arithmetic to see. It goes round both ends at once,
 * since one may have very many. */
static int32_t edge_between(const mesh *net, int32_t from, int32_t to, int64_t *work) {
    int32_t edge = net->leaving[from];
    int32_t back = net->leaving[to];
    do {
        if (net->edges[edge_next(edge)].origin == to) {
            return edge;
        }
        if (net->edges[edge_next(back)].origin == from) {
            return edge_twin(net, back);
        }
        edge = edge_anticlockwise(net, edge);
        back = edge_anticlockwise(net, back);
        ++*work;
    } while (edge != net->leaving[from] && back != net->leaving[to]);
    return NO_EDGE;
}

static void add_fence(builder *work, int32_t number) {
    const mesh *net = work->net;
    const fence given = work->obstacles->fences[number];
    fence_run run = {work, number, mesh_vertex(net, work->vertex_of[given.from]),
                     mesh_vertex(net, work->vertex_of[given.to]), work->vertex_of[given.from]};
    random_source random = {(uint64_t)number};
    while (run.reached != run.to.vertex && builder_goes_on(work, 8)) {
        int64_t steps = 0;
        int32_t edge = edge_between(net, run.reached, run.to.vertex, &steps);
        bool is_along = edge != NO_EDGE;
        edge = is_along ? edge : mesh_edge_toward(net, run.reached, run.to, &is_along, &steps);
        (void)deadline_allows(work->timer, 4 * steps);
        if (is_along) {
            mark(&run, edge);
            builder_settle(work, false);
        } else {
            flip_along(&run, edge_next(edge), &random);
        }
    }
}

bool builder_add_fences(builder *work) {
    work->entry_capacity = work->obstacles->fence_count;
    work->entries = ARENA_ARRAY(work->scratch, fence_entry, work->entry_capacity);
    for (int32_t i = 0; i < work->obstacles->fence_count && builder_goes_on(work, 1); i++) {
        add_fence(work, i);
    }
    return builder_goes_on(work, 0);
}
