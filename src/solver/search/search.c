#include "solver/search/search.h"

#include <string.h>

/* Waits for any other thread that is building, as long as the search may go on. */
static bool begin_building(search *task, world_store *store) {
    for (int32_t turns = 0; !latch_try(&store->building); wait_a_moment(&turns)) {
        if (!search_work(task, DEADLINE_PERIOD + 1)) {
            return false;
        }
    }
    return true;
}

static void build_part(search *task, arena *memory, shared_part *part, part_builder *build) {
    const arena_mark before = memory->top;
    const arena_mark scratch = task->scratch->top;
    memory->limit = before.used + (task->scratch->limit - scratch.used);
    memory->state = ARENA_FINE;
    memory->peak = before.used;
    task->scratch->peak = scratch.used;
    void *structure = build(task, memory);
    arena_rewind(task->scratch, scratch);
    if (structure != NULL) {
        part->bytes = memory->top.used - before.used;
        part->bytes_to_build = (size_t)max_int64((int64_t)(memory->peak - before.used),
                                                 (int64_t)(task->scratch->peak - scratch.used));
        atomic_store_explicit(&part->structure, structure, memory_order_release);
    } else {
        task->scratch->state = arena_fine(memory) ? task->scratch->state : memory->state;
        arena_rewind(memory, before);
    }
}

static void *structure_of(shared_part *part) {
    return atomic_load_explicit(&part->structure, memory_order_acquire);
}

static void *open_part(search *task, world_store *store, world_part part, part_builder *build) {
    shared_part *shared = &store->parts[part];
    if (!search_halted(task) && structure_of(shared) == NULL && begin_building(task, store)) {
        if (structure_of(shared) == NULL) {
            build_part(task, &store->memory, shared, build);
        }
        latch_release(&store->building);
    }
    if (search_halted(task) || structure_of(shared) == NULL) {
        return NULL;
    }
    task->charged_parts |= UINT32_C(1) << part;
    return arena_has_room(task->scratch, shared->bytes_to_build) &&
                   arena_charge(task->scratch, shared->bytes)
               ? structure_of(shared)
               : NULL;
}

void *search_share(search *task, world_part part, part_builder *build) {
    world_store *store = part >= PART_GUIDED_SEARCH ? &task->world->own : task->world->store;
    void *structure = structure_of(&store->parts[part]);
    return structure != NULL && (task->charged_parts >> part & 1) != 0 && !search_halted(task)
               ? structure
               : open_part(task, store, part, build);
}

static void *build_tree(search *task, arena *memory) {
    kd_tree *tree = ARENA_ARRAY(memory, kd_tree, 1);
    const bool built =
        tree != NULL && kd_tree_build(tree, task->coordinates, task->count, task->dimensions,
                                      &task->world->span, task->vectors, memory, &task->timer);
    return built ? tree : NULL;
}

const kd_tree *search_tree(search *task) {
    const kd_tree *tree = search_share(task, PART_TREE, build_tree);
    if (tree == NULL) {
        return NULL;
    }
    task->tree = *tree;
    task->tree.vectors = task->vectors;
    return &task->tree;
}

bool search_open_query(search *task, kd_query *query, int32_t most) {
    const kd_tree *tree = search_tree(task);
    return tree != NULL &&
           kd_query_create(query, tree, task->options->max_step, most, task->scratch, &task->timer);
}

bool search_open_oracle(search *task) {
    const world_kind *kind = task->world->kind;
    return kind->open_index == NULL || (task->oracle.index = kind->open_index(task)) != NULL;
}

/* An end from which not even a step of no length is allowed. It does not count as a call. */
static bool is_blocked(search *task, int32_t location) {
    const double *at = search_at(task, location);
    return task->oracle.methods->sees != NULL && !task->oracle.methods->sees(&task->oracle, at, at);
}

bool search_has_blocked_end(search *task) {
    task->blocked_end = is_blocked(task, task->start)  ? LACAS_REASON_START_BLOCKED
                        : is_blocked(task, task->goal) ? LACAS_REASON_GOAL_BLOCKED
                                                       : LACAS_REASON_FINISHED;
    return task->blocked_end != LACAS_REASON_FINISHED;
}

bool search_straight_line(search *task) {
    uint8_t allowed = 0;
    if (search_work(task, 0)) {
        oracle_foresee(&task->oracle, task->start, &task->goal, 1, &allowed);
    }
    return search_straight_line_is(task, allowed);
}

bool search_straight_line_is(search *task, bool is_allowed) {
    if (!search_iterate(task)) {
        return false;
    }
    const bool reaches = search_reaches(task, task->start, task->goal);
    task->oracle.calls += reaches;
    if (!is_allowed || !reaches) {
        return false;
    }
    search_draft_location(task, task->goal);
    search_draft_location(task, task->start);
    search_offer(task);
    return true;
}

static void require_memory(search *task, bool granted) {
    if (!granted) {
        task->scratch->state = ARENA_NO_MEMORY;
    }
}

void search_draft(search *task, int32_t location, const double *at) {
    const waypoint next = task->dimensions == 2 ? (waypoint){{.at = plane_point(at)}, location}
                                                : (waypoint){{.beyond = at}, location};
    require_memory(task, buffer_append(&task->log->draft, &next, sizeof next));
}

void search_draft_ancestors(search *task, const int32_t *parents, const int32_t *locations,
                            int32_t from) {
    for (int32_t next = from; next >= 0; next = parents[next]) {
        search_draft_location(task, locations[next]);
        (void)search_work(task, 4);
    }
}

waypoint *search_draft_many(search *task, int64_t count) {
    waypoint *room = buffer_extend(&task->log->draft, count, sizeof(waypoint));
    require_memory(task, room != NULL);
    return room;
}

void search_offer(search *task) {
    search_offer_at(task, record_draft_cost(task->log));
}

void search_offer_at(search *task, double cost) {
    const lacas_options *options = task->options;
    /* After a failed allocation the draft may lack waypoints. */
    if (cost < task->best && task->scratch->state != ARENA_NO_MEMORY && !task->oracle.failed) {
        search_update_result(task);
        task->log->draft.size = options->omit_path ? 0 : task->log->draft.size;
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

void search_offer_joined(search *task, const int32_t *forward, const int32_t *backward,
                         const int32_t *locations, int32_t meeting) {
    search_draft_ancestors(task, backward, locations, meeting);
    record_reverse_draft(task->log);
    search_draft_ancestors(task, forward, locations, forward[meeting]);
    search_offer(task);
}

void search_prove(search *task, double bound) {
    if (!search_halted(task)) {
        task->lower_bound = max_double(task->lower_bound, bound * (1 - 0x1p-36));
    }
}

bool search_conclude(search *task, double bound) {
    if (bound >= task->best * IMPROVEMENT) {
        return true;
    }
    search_prove(task, bound);
    task->is_within_gap |= !search_halted(task);
    return false;
}

bool search_start_tree(search *task) {
    task->log->tree.size = 0;
    return task->options->record_tree;
}

void search_tree_edge(search *task, const double *parent, const double *child) {
    const size_t size = (size_t)task->dimensions * sizeof(double);
    char *edge = buffer_extend(&task->log->tree, 2, size);
    require_memory(task, edge != NULL);
    if (edge != NULL) {
        memcpy(edge, parent, size);
        memcpy(edge + size, child, size);
    }
}

void search_record_parents(search *task, const int32_t *parents) {
    const int32_t count = search_start_tree(task) ? task->count : 0;
    for (int32_t i = 0; i < count; i++) {
        if (parents[i] >= 0) {
            search_tree_edge(task, search_at(task, parents[i]), search_at(task, i));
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
