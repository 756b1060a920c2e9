#include "solver/network/index.h"

#include "solver/base/pages.h"
#include "solver/network/index_choice.h"
#include "solver/network/labelling.h"
#include "solver/network/landmark_survey.h"
#include "solver/network/mesh_ends.h"
#include "solver/network/sightline_survey.h"
#include "solver/network/taut_first.h"
#include "solver/network/workspace.h"

#include <stdlib.h>

typedef struct network_index {
    labels table;
    sightlines sights;
    landmarks guides;
    int64_t bytes;
    bool grows_trees;
} network_index;

static void free_sightlines(sightlines *sights) {
    free(sights->lists);
    free(sights->blocks);
    *sights = (sightlines){0};
}

static void free_index(void *index) {
    network_index *held = index;
    labels_free(&held->table);
    free_sightlines(&held->sights);
    free(held->guides.rows);
    free(held);
}

static bool are_blocked(const lookout *post, search *task) {
    return post->graph->net != NULL ? mesh_ends_are_blocked(post->eyes, task)
                                    : search_has_blocked_end(task);
}

static bool are_joined(const lookout *post, search *task) {
    return post->graph->net != NULL ? mesh_ends_are_joined(post->eyes, task)
                                    : search_straight_line(task);
}

/* In a matrix most straight lines are plainly blocked, and need not be followed. */
static bool prove_with_labels(const labels *table, const lookout *post, search *task) {
    hub_space *hubs = open_hub_space(task);
    if (hubs == NULL) {
        return false;
    }
    if (post->graph->net != NULL && mesh_ends_are_apart(post->eyes, task)) {
        const meeting best = labels_meet(table, hubs, post, task);
        if (best.cost > NEAR_TIE * search_to_goal(task, task->points[task->start])) {
            (void)search_straight_line_is(task, false);
            return labels_offer(table, best, post->graph, task);
        }
    }
    return are_joined(post, task) ||
           labels_offer(table, labels_meet(table, hubs, post, task), post->graph, task);
}

/* A search that must show its tree, or stop after so many iterations, has to be made. */
static bool prove_with_index(search *task) {
    const network_index *held = task->world->store->index;
    guided_search *space = open_guided_search(task);
    if (space == NULL || are_blocked(&space->post, task)) {
        return true;
    }
    const bool may_recall = !task->options->record_tree;
    if (may_recall && held->table.of_node != NULL) {
        return prove_with_labels(&held->table, &space->post, task);
    }
    if (are_joined(&space->post, task)) {
        return true;
    }
    if (may_recall && held->grows_trees && task->options->max_iterations == LACAS_NO_LIMIT) {
        end_trees *trees = open_end_trees(task);
        return trees != NULL && prove_from_common_end(trees, &space->post, task);
    }
    space->guides = held->guides.rows != NULL ? &held->guides : NULL;
    return prove_taut_first(space, task);
}

static bool look_from_node(search *task, void *context, int32_t item) {
    const network *graph = context;
    const guided_search *space = open_guided_search(task);
    return space != NULL && lookout_fan(&space->post, task, item, 0) != NULL &&
           graph->fans[item] != NULL;
}

/* What is left of the limit. The cache's use depends on no order, once it holds every fan. */
static int64_t room_left(const world_store *store) {
    return (int64_t)(store->cache.limit - store->cache.top.used);
}

static bool add_labels(network_index *held, const network *graph, double work, crew *team,
                       search *task) {
    const arena_mark mark = task->scratch->top;
    const label_budget budget = {room_left(task->world->store), work};
    const bool built = build_labels(&held->table, graph, budget, team, task);
    if (!built) {
        labels_free(&held->table);
    }
    held->bytes = held->table.bytes;
    /* Something smaller may still fit. */
    arena_rewind(task->scratch, mark);
    task->scratch->state = ARENA_FINE;
    return built;
}

static void add_sightlines(network_index *held, network *graph, crew *team, search *task) {
    const int64_t room = room_left(task->world->store) - held->bytes;
    const int64_t bytes =
        graph->net != NULL ? survey_sightlines(&held->sights, graph, room, team, task) : 0;
    held->bytes += bytes;
    graph->sights = bytes > 0 ? &held->sights : NULL;
    if (bytes == 0) {
        free_sightlines(&held->sights);
    }
}

static bool add_landmarks(network_index *held, const network *graph, crew *team, search *task) {
    const size_t bytes = ((size_t)graph->count + 1) * sizeof(landmark_row);
    if ((int64_t)bytes <= room_left(task->world->store)) {
        held->guides.rows = allocate_dense(bytes);
    }
    if (held->guides.rows != NULL && !(survey_landmarks(&held->guides, graph, team, task) &&
                                       landmarks_help(task, &held->guides))) {
        free(held->guides.rows);
        held->guides.rows = NULL;
    }
    held->bytes = held->guides.rows != NULL ? (int64_t)bytes : 0;
    return held->guides.rows != NULL;
}

static lacas_index build_on(network_index *held, network *graph, index_choice choice, crew *team,
                            search *task) {
    if (choice.fills_graph && !crew_run(team, task, graph->count, look_from_node, graph)) {
        return choice.without_graph;
    }
    if (choice.label_work > 0 && add_labels(held, graph, choice.label_work, team, task)) {
        return LACAS_INDEX_LABELS;
    }
    return choice.index >= LACAS_INDEX_LANDMARKS && add_landmarks(held, graph, team, task)
               ? LACAS_INDEX_LANDMARKS
           : choice.index == LACAS_INDEX_NONE ? LACAS_INDEX_NONE
                                              : LACAS_INDEX_GRAPH;
}

lacas_shared_report build_index(crew *team, search *task) {
    world_store *store = task->world->store;
    lacas_shared_report report = {LACAS_INDEX_NONE, 0, 0};
    store->cache.limit = (size_t)min_int64(store->plan.index_limit, task->options->memory_limit);
    const index_choice choice = choose_index(task);
    /* If the whole network is over the memory limit, what one query needs of it may not be. */
    store->is_for_few |= choice.graph == NULL && task->scratch->state == ARENA_OVER_LIMIT;
    network_index *held = choice.graph != NULL ? calloc(1, sizeof *held) : NULL;
    if (held != NULL) {
        store->index = held;
        store->free_index = free_index;
        held->grows_trees = choice.grows_trees;
        report.index = build_on(held, choice.graph, choice, team, task);
        if (store->plan.index == LACAS_INDEX_AUTO ? choice.is_sampled
                                                  : report.index >= LACAS_INDEX_LANDMARKS) {
            add_sightlines(held, choice.graph, team, task);
        }
        report.bytes = held->bytes;
        store->cache.limit -= (size_t)held->bytes; /* queries may go on to fill it */
    }
    if (report.index == LACAS_INDEX_NONE) {
        store->cache.limit = store->cache.top.used;
    } else {
        store->prove = prove_with_index;
    }
    report.bytes += (int64_t)(store->memory.top.used + store->cache.top.used);
    return report;
}
