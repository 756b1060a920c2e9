#include "solver/worlds/grid/proof.h"

#include "solver/base/heap.h"
#include "solver/search/lacas_search.h"
#include "solver/search/lazy_proof.h"
#include "solver/worlds/grid/visibility.h"

#include <string.h>

#define LARGEST_CACHE ((int64_t)1 << 30)

enum { FROM_START = -1 };

/* The search over corners is far quicker for each location than the other proofs, so the try for a
 * first path gets a smaller budget. */
enum { LOCATIONS_PER_LACAS_ITERATION = 128 };

typedef struct corner_list {
    const int32_t *corners; /* NULL if not cached */
    int32_t count;
} corner_list;

/* Kept with the world. */
typedef struct corner_graph {
    grid_visibility view;
    int32_t *locations; /* by corner */
    corner_list *seen;  /* by corner; filled as searches go, in the world's cache */
    bool applies;
} corner_graph;

typedef struct corner_state {
    double cost;
    int32_t parent;
    bool sees_goal;
} corner_state;

typedef struct corner_search {
    search *task;
    corner_graph *graph;
    corner_state *states;
    heap open;
} corner_search;

/* Whether every corner has a location, and no location opens a way through a pinch. One that
 * belongs to a blocked cell would: its two edges lead into different free cells. */
static bool match_locations(const search *task, const corner_graph *graph) {
    const grid *map = &graph->view.map;
    int32_t matched = 0;
    for (int32_t i = 0; i < task->count; i++) {
        const point at = task->points[i];
        if (!grid_has_vertex(map, at)) {
            continue;
        }
        if (grid_around(map, (int32_t)at.x, (int32_t)at.y) == 9) {
            return false;
        }
        const int32_t corner =
            grid_visibility_corner_at(&graph->view, (int32_t)at.x, (int32_t)at.y);
        if (corner >= 0 && graph->locations[corner] < 0) {
            graph->locations[corner] = i;
            matched++;
        }
    }
    return matched == graph->view.corner_count;
}

static void *build_graph(search *task, arena *memory) {
    corner_graph *graph = ARENA_ARRAY(memory, corner_graph, 1);
    if (graph == NULL || !grid_visibility_build(&graph->view, grid_of(&task->world->description),
                                                memory, &task->timer)) {
        return NULL;
    }
    graph->locations = arena_filled(memory, graph->view.corner_count, sizeof(int32_t), 0xff);
    graph->seen = arena_filled(memory, graph->view.corner_count, sizeof(corner_list), 0);
    if (!arena_fine(memory)) {
        return NULL;
    }
    graph->applies = match_locations(task, graph);
    return graph;
}

static bool corners_are_locations(search *task) {
    const corner_graph *graph = search_share(task, PART_PROOF, build_graph);
    return graph != NULL && graph->applies;
}

static point corner_point(const grid_corner *corner) {
    return (point){corner->x, corner->y};
}

/* A scan decides about every corner at once, and counts the same when its answer is cached. */
static corner_list seen_from_corner(const corner_search *run, int32_t index) {
    search *task = run->task;
    const grid_visibility *view = &run->graph->view;
    task->oracle.calls += view->corner_count;
    if (run->graph->seen[index].corners != NULL) {
        return run->graph->seen[index];
    }
    const grid_corner *corner = &view->corners[index];
    const int32_t count = grid_visibility_scan(view, corner->x, corner->y, true, &task->timer);
    int32_t *kept = search_halted(task) ? NULL : ARENA_ARRAY(&task->world->cache, int32_t, count);
    if (kept != NULL) {
        memcpy(kept, view->seen, (size_t)count * sizeof *kept);
        run->graph->seen[index] = (corner_list){kept, count};
    }
    return (corner_list){view->seen, count};
}

static corner_list seen_from_point(const corner_search *run, point from) {
    search *task = run->task;
    const grid_visibility *view = &run->graph->view;
    corner_list list = {view->seen, 0};
    if (grid_has_vertex(&view->map, from)) {
        task->oracle.calls += view->corner_count;
        list.count =
            grid_visibility_scan(view, (int32_t)from.x, (int32_t)from.y, false, &task->timer);
        return list;
    }
    for (int32_t i = 0; i < view->corner_count && search_work(task, 1); i++) {
        const grid_corner *corner = &view->corners[i];
        if (grid_corner_is_tangent(corner, corner->x - from.x, corner->y - from.y) &&
            oracle_sees(&task->oracle, from, corner_point(corner))) {
            view->seen[list.count++] = i;
        }
    }
    return list;
}

static void relax(corner_search *run, int32_t index, int32_t parent, double cost) {
    corner_state *state = &run->states[index];
    if (cost < state->cost * IMPROVEMENT) {
        const point at = corner_point(&run->graph->view.corners[index]);
        const double estimate = cost + search_to_goal(run->task, at);
        if (estimate < run->task->best) {
            state->cost = cost;
            state->parent = parent;
            heap_lower(&run->open, index, estimate);
        }
    }
}

static point parent_point(const corner_search *run, int32_t index) {
    const int32_t parent = run->states[index].parent;
    return parent == FROM_START ? run->task->points[run->task->start]
                                : corner_point(&run->graph->view.corners[parent]);
}

/* A turn back, or one away from the corner's cell, could be cut short. Only those that are clearly
 * so are skipped, where the saving is far above any rounding in the costs. */
static void expand(corner_search *run, int32_t index) {
    const grid_corner *corners = run->graph->view.corners;
    const point at = corner_point(&corners[index]);
    const point before = parent_point(run, index);
    const double length = distance(before, at);
    const bool judges_turns = length >= 1;
    const point in = {(at.x - before.x) / length, (at.y - before.y) / length};
    const double side = in.x * corners[index].inward_y > in.y * corners[index].inward_x ? 1 : -1;
    const corner_list seen = seen_from_corner(run, index);
    for (int32_t i = 0; i < seen.count; i++) {
        const point next = corner_point(&corners[seen.corners[i]]);
        const point out = {next.x - at.x, next.y - at.y};
        const double margin = -0x1p-6 * (fabs(out.x) + fabs(out.y));
        if (!(judges_turns & ((side * (in.x * out.y - in.y * out.x) < margin) |
                              (in.x * out.x + in.y * out.y < margin)))) {
            relax(run, seen.corners[i], index, run->states[index].cost + distance(at, next));
        }
    }
    (void)search_work(run->task, seen.count);
}

static void offer_path(const corner_search *run, int32_t last) {
    search_draft_location(run->task, run->task->goal);
    for (int32_t next = last; next != FROM_START; next = run->states[next].parent) {
        search_draft_location(run->task, run->graph->locations[next]);
    }
    search_draft_location(run->task, run->task->start);
    search_offer(run->task);
}

static void record_tree(const corner_search *run) {
    const int32_t count = search_start_tree(run->task) ? run->graph->view.corner_count : 0;
    for (int32_t i = 0; i < count; i++) {
        if (run->states[i].cost < INFINITY) {
            search_tree_edge(run->task, parent_point(run, i),
                             corner_point(&run->graph->view.corners[i]));
        }
    }
}

/* The cache's share of the memory limit is set aside whether or not it is full. */
static bool reserve_cache(search *task) {
    arena *cache = &task->world->cache;
    const size_t share = (size_t)min_int64(task->options->memory_limit / 4, LARGEST_CACHE);
    cache->limit = share > cache->top.used ? share : cache->top.used;
    cache->state = ARENA_FINE;
    return arena_charge(task->scratch, share);
}

static bool begin_run(corner_search *run, search *task) {
    *run = (corner_search){task, .graph = search_share(task, PART_PROOF, build_graph)};
    if (run->graph == NULL || !reserve_cache(task)) {
        return false;
    }
    const grid_visibility *view = &run->graph->view;
    run->states = ARENA_ARRAY(task->scratch, corner_state, view->corner_count);
    if (!heap_create(&run->open, view->corner_count, task->scratch)) {
        return false;
    }
    for (int32_t i = 0; i < view->corner_count; i++) {
        run->states[i] = (corner_state){INFINITY, FROM_START, false};
    }
    const corner_list last = seen_from_point(run, task->points[task->goal]);
    for (int32_t i = 0; i < last.count; i++) {
        run->states[last.corners[i]].sees_goal = true;
    }
    const point start = task->points[task->start];
    const corner_list first = last.count > 0 ? seen_from_point(run, start) : last;
    for (int32_t i = 0; i < first.count; i++) {
        const int32_t index = first.corners[i];
        relax(run, index, FROM_START, distance(start, corner_point(&view->corners[index])));
    }
    return true;
}

static bool prove_over_corners(search *task) {
    corner_search run;
    if (!begin_run(&run, task)) {
        return false;
    }
    while (run.open.count > 0 && search_iterate(task)) {
        search_prove(task, run.open.entries[0].key);
        const int32_t next = heap_pop(&run.open);
        if (run.states[next].sees_goal) {
            offer_path(&run, next);
            break;
        }
        expand(&run, next);
    }
    record_tree(&run);
    return true;
}

bool prove_on_grid(search *task) {
    if (!corners_are_locations(task)) {
        return prove_lazily(task);
    }
    return search_briefly_with_lacas(task, task->count / LOCATIONS_PER_LACAS_ITERATION) ||
           prove_over_corners(task);
}
