#include "solver/search/search.h"

void *search_share(search *task, world_part part, part_builder *build) {
    shared_part *shared = &task->world->parts[part];
    if (search_halted(task)) {
        return NULL;
    }
    if (shared->structure == NULL) {
        arena *memory = &task->world->memory;
        const arena_mark before = memory->top;
        memory->limit = before.used + (task->scratch->limit - task->scratch->top.used);
        memory->state = ARENA_FINE;
        shared->structure = build(task, memory);
        shared->bytes = memory->top.used - before.used;
        if (shared->structure == NULL) {
            task->scratch->state = memory->state;
            arena_rewind(memory, before);
            return NULL;
        }
    }
    const bool charged = (task->charged_parts >> part & 1) != 0;
    task->charged_parts |= UINT32_C(1) << part;
    return charged || arena_charge(task->scratch, shared->bytes) ? shared->structure : NULL;
}

static void *build_tree(search *task, arena *memory) {
    kd_tree *tree = ARENA_ARRAY(memory, kd_tree, 1);
    const bool built =
        tree != NULL && kd_tree_build(tree, task->points, task->count, task->world->bounds,
                                      task->vectors, memory, &task->timer);
    return built ? tree : NULL;
}

const kd_tree *search_tree(search *task) {
    kd_tree *tree = search_share(task, PART_TREE, build_tree);
    if (tree != NULL) {
        tree->vectors = task->vectors;
    }
    return tree;
}

bool search_open_oracle(search *task) {
    const world_kind *kind = task->world->kind;
    task->oracle =
        (oracle){&kind->oracle, &task->world->description, task->points, .timer = &task->timer};
    return kind->open_index == NULL || (task->oracle.index = kind->open_index(task)) != NULL;
}

static void require_memory(search *task, bool granted) {
    if (!granted) {
        task->scratch->state = ARENA_NO_MEMORY;
    }
}

void search_draft(search *task, int32_t location, point at) {
    const waypoint next = {at, location};
    require_memory(task, buffer_append(&task->log->draft, &next, sizeof next));
}

void search_offer(search *task) {
    const lacas_options *options = task->options;
    const double cost = record_draft_cost(task->log);
    /* After a failed allocation the draft may lack waypoints. */
    if (cost < task->best && task->scratch->state != ARENA_NO_MEMORY && !task->oracle.failed) {
        search_update_result(task);
        const bool adopted = record_adopt_draft(task->log, cost);
        require_memory(task, adopted);
        if (adopted) {
            task->best = cost;
            task->log->result.lower_bound = min_double(task->lower_bound, cost);
        }
        if (adopted && options->on_improvement != NULL &&
            !options->on_improvement(options->context, &task->log->result)) {
            task->timer.state = DEADLINE_CANCELLED;
        }
    }
    task->log->draft.size = 0;
}

void search_offer_parents(search *task, const int32_t *parents) {
    for (int32_t location = task->goal; location >= 0; location = parents[location]) {
        search_draft_location(task, location);
    }
    search_offer(task);
}

void search_prove(search *task, double bound) {
    if (!search_halted(task)) {
        task->lower_bound = max_double(task->lower_bound, bound * (1 - 0x1p-36));
    }
}

bool search_start_tree(search *task) {
    task->log->tree.size = 0;
    return task->options->record_tree;
}

void search_tree_edge(search *task, point parent, point child) {
    const segment edge = {parent, child};
    require_memory(task, buffer_append(&task->log->tree, &edge, sizeof edge));
}

void search_record_parents(search *task, const int32_t *parents) {
    const int32_t count = search_start_tree(task) ? task->count : 0;
    for (int32_t i = 0; i < count; i++) {
        if (parents[i] >= 0) {
            search_tree_edge(task, task->points[parents[i]], task->points[i]);
        }
    }
}

void search_update_result(search *task) {
    lacas_result *result = &task->log->result;
    result->time = clock_seconds() - task->began;
    result->iterations = task->iterations;
    result->connect_calls = task->oracle.calls;
    result->lower_bound = min_double(task->lower_bound, task->best);
}
