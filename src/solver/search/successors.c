#include "solver/search/successors.h"

#include <string.h>

/* A query of the tree costs more with each axis, until it is a scan of all locations. */
enum { MOST_AHEAD_PER_AXIS = 32 };

/* The most locations to fetch for a queue that has listed some already. */
static int32_t fetch_size(const successor_source *source, int32_t listed) {
    const int32_t first = source->batch_size + source->batch_size / 2 + 1;
    return max_int32(first, min_int32(2 * listed, MOST_AHEAD_PER_AXIS * source->task->dimensions));
}

bool successor_source_create(successor_source *source, search *task, bool eager) {
    *source = (successor_source){
        .task = task,
        .batch_size = (int32_t)min_int64(task->options->batch_size, task->count),
        .foresees = eager || task->oracle.methods->cheap_in_bulk,
        .eager = eager,
    };
    const int32_t most = eager ? task->count : fetch_size(source, task->count);
    source->allowed = ARENA_ARRAY(task->scratch, uint8_t, most);
    return ranking_create(&source->batch, source->batch_size, task->scratch) &&
           (eager && !search_limits_steps(task)
                ? ranking_create(&source->query.ring.found, most, task->scratch)
                : search_open_query(task, &source->query, most));
}

/* Appends locations after those still waiting. */
static int32_t *enqueue(arena *memory, successor_queue *queue, ranking found, int32_t spare) {
    const int32_t left = queue->count - queue->next;
    int32_t *waiting = queue->waiting;
    if (waiting == NULL || left + found.count > queue->capacity) {
        waiting = ARENA_ARRAY(memory, int32_t, found.count + left + spare);
        if (waiting == NULL) {
            return NULL;
        }
        queue->capacity = found.count + left + spare;
    }
    if (queue->waiting != NULL) {
        memmove(waiting, queue->waiting + queue->next, (size_t)left * sizeof *waiting);
    }
    memcpy(waiting + left, found.indices, (size_t)found.count * sizeof *waiting);
    queue->waiting = waiting;
    queue->next = 0;
    queue->count = left + found.count;
    return waiting + left;
}

static void fetch_from_tree(successor_source *source, int32_t location, successor_queue *queue) {
    search *task = source->task;
    const int32_t most = fetch_size(source, queue->cursor.listed);
    const int32_t missing = source->batch_size - (queue->count - queue->next);
    const ranking found =
        kd_query_next(&source->query, location, &queue->cursor, max_int32(missing, most / 2), most);
    const int32_t spare = queue->waiting == NULL ? 0 : most - found.count + missing;
    int32_t *added = enqueue(task->scratch, queue, found, spare);
    if (added != NULL && search_work(task, 8 * (int64_t)most) && source->foresees) {
        oracle_foresee(&task->oracle, location, added, found.count, source->allowed);
        for (int32_t i = 0; i < found.count; i++) {
            added[i] ^= source->allowed[i] - 1;
        }
    }
}

/* Without their keys. */
static ranking list_all(successor_source *source, int32_t location) {
    if (search_limits_steps(source->task)) {
        return kd_query_within(&source->query, location, INFINITY);
    }
    ranking others = source->query.ring.found;
    others.count = source->task->count - 1;
    for (int32_t i = 0; i < others.count; i++) {
        others.indices[i] = i + (i >= location);
    }
    return others;
}

static void fetch_all(successor_source *source, int32_t location, successor_queue *queue) {
    search *task = source->task;
    const ranking others = list_all(source, location);
    oracle_connect_many(&task->oracle, location, others.indices, others.count, source->allowed);
    ranking found = {others.keys, others.indices, 0};
    for (int32_t i = 0; i < others.count; i++) {
        if (source->allowed[i] != 0) {
            const int32_t other = others.indices[i];
            ranking_add(&found, search_distance_squared(task, location, other), other);
        }
    }
    task->vectors->sort(found, found.count, &task->timer);
    queue->cursor.squared = INFINITY;
    (void)enqueue(task->scratch, queue, found, 0);
}

bool successors_next(successor_source *source, int32_t location, successor_queue *queue) {
    search *task = source->task;
    if (queue->count - queue->next < source->batch_size && !kd_cursor_is_done(&queue->cursor)) {
        (source->eager ? fetch_all : fetch_from_tree)(source, location, queue);
    }
    const int32_t count = min_int32(queue->count - queue->next, source->batch_size);
    if (count == 0 || search_halted(task)) {
        return false;
    }
    const int32_t *waiting = queue->waiting + queue->next;
    queue->next += count;
    if (!source->foresees) {
        oracle_foresee(&task->oracle, location, waiting, count, source->allowed);
    }
    task->oracle.calls += source->eager ? 0 : count;
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        source->batch.indices[kept] = waiting[i];
        kept += source->foresees ? waiting[i] >= 0 : source->allowed[i] != 0;
    }
    source->batch.count = kept;
    return true;
}
