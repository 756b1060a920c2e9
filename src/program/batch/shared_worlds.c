#include "program/batch/shared_worlds.h"

#include "solver/base/numbers.h"

#include <stdlib.h>

enum { BUCKETS = 1 << 14, ENTRY_BYTES = 4 << 10, LEAST_IDLE_UPKEEP = 1 << 30 };

/* Until an index is ready it counts for so many times its world's bytes: the first for the most,
 * and later ones as the earlier ones turned out. */
enum { LEAST_GROWTH = 64, FIRST_GROWTH = 4096 };

bool shared_worlds_open(shared_worlds *all, instance_queue *queue, lacas_plan wish, failure *why) {
    *all = (shared_worlds){.queue = queue,
                           .wish = wish,
                           .mutex = PTHREAD_MUTEX_INITIALIZER,
                           .changed = PTHREAD_COND_INITIALIZER};
    return census_take(&all->counts, queue->reader, why) &&
           (all->counts.tallies == NULL ||
            (all->buckets = (shared_entry **)calloc(BUCKETS, sizeof(void *))) != NULL ||
            FAIL_MEMORY(why));
}

/* The link that leads to a world's entry, or the NULL at which it belongs. */
static shared_entry **link_to(const shared_worlds *all, int64_t world) {
    shared_entry **link = &all->buckets[world % BUCKETS];
    while (*link != NULL && (*link)->index != world) {
        link = &(*link)->next;
    }
    return link;
}

static void begin_idling(shared_worlds *all, shared_entry *entry) {
    entry->older = all->newest;
    entry->newer = NULL;
    *(all->newest != NULL ? &all->newest->newer : &all->oldest) = entry;
    all->newest = entry;
    all->idle_upkeep += entry->upkeep;
}

static void end_idling(shared_worlds *all, const shared_entry *entry) {
    *(entry->older != NULL ? &entry->older->newer : &all->oldest) = entry->newer;
    *(entry->newer != NULL ? &entry->newer->older : &all->newest) = entry->older;
    all->idle_upkeep -= entry->upkeep;
}

/* Moves an idle entry to a list, for free_entries. */
static void drop(shared_worlds *all, shared_entry *entry, shared_entry **dropped) {
    end_idling(all, entry);
    *link_to(all, entry->index) = entry->next;
    all->index_bytes -= entry->index_bytes;
    if (!entry->was_stopped) {
        index_record_add(&all->built, lacas_shared_describe(entry->structures));
    }
    entry->next = *dropped;
    *dropped = entry;
}

/* Called without the mutex, since it may wait for a read. */
static void free_entries(const shared_worlds *all, shared_entry *entry) {
    while (entry != NULL) {
        shared_entry *next = entry->next;
        lacas_shared_destroy(entry->structures);
        (void)pthread_mutex_lock(all->queue->hdf5_mutex);
        instance_reader_release(all->queue->reader, entry->hold);
        (void)pthread_mutex_unlock(all->queue->hdf5_mutex);
        free(entry);
        entry = next;
    }
}

static bool is_finished(const shared_worlds *all, const shared_entry *entry) {
    return !instance_queue_has_left(all->queue, entry->demand.first, entry->demand.last);
}

static bool has_room(const shared_worlds *all, int64_t index_bytes) {
    return index_bytes <= all->wish.index_limit - all->index_bytes;
}

/* Looks only at both ends of the list, which reaches each one in time. */
static void drop_finished(shared_worlds *all, shared_entry **dropped) {
    while (all->oldest != NULL && is_finished(all, all->oldest)) {
        drop(all, all->oldest, dropped);
    }
    while (all->newest != NULL && is_finished(all, all->newest)) {
        drop(all, all->newest, dropped);
    }
}

/* Worlds that mingle mostly come round in turn, so the one that was left last is needed last. */
static void make_room(shared_worlds *all, int64_t index_bytes, shared_entry **dropped) {
    const int64_t most_upkeep = max_int64(all->wish.index_limit, LEAST_IDLE_UPKEEP);
    drop_finished(all, dropped);
    while (all->newest != NULL && (!has_room(all, index_bytes) || all->idle_upkeep > most_upkeep)) {
        drop(all, all->newest, dropped);
    }
}

static int64_t expected_bytes(const shared_worlds *all, const instance *next,
                              const lacas_plan *plan) {
    double growth = all->growth > 0 ? all->growth : FIRST_GROWTH;
    /* A few queries repay no large index. */
    growth =
        plan->index == LACAS_INDEX_AUTO ? min_double(growth, (double)plan->query_count) : growth;
    const double bytes = growth * (double)instance_world_bytes(next);
    return plan->index == LACAS_INDEX_NONE
               ? 0
               : min_int64((int64_t)min_double(bytes, 0x1p50), plan->index_limit);
}

static shared_entry *add_entry(shared_worlds *all, const instance *next,
                               const world_demand *demand) {
    shared_entry *entry = malloc(sizeof *entry);
    lacas_shared *structures = entry != NULL ? lacas_shared_create(&demand->plan) : NULL;
    if (structures == NULL) {
        free(entry);
        return NULL;
    }
    *entry = (shared_entry){next->world_index,
                            *next->world,
                            *demand,
                            structures,
                            instance_hold_world(next),
                            .index_bytes = expected_bytes(all, next, &demand->plan)};
    *link_to(all, entry->index) = entry;
    all->index_bytes += entry->index_bytes;
    begin_idling(all, entry);
    return entry;
}

/* NULL when out of memory. */
static shared_entry *find_or_add(shared_worlds *all, const instance *next) {
    const world_demand demand = census_demand(&all->counts, next, all->wish);
    while (*link_to(all, next->world_index) == NULL) {
        const int64_t expected = expected_bytes(all, next, &demand.plan);
        shared_entry *dropped = NULL;
        make_room(all, expected, &dropped);
        if (dropped != NULL) {
            (void)pthread_mutex_unlock(&all->mutex);
            free_entries(all, dropped);
            (void)pthread_mutex_lock(&all->mutex);
        } else if (has_room(all, expected) || all->busy_count == 0) {
            return add_entry(all, next, &demand);
        } else {
            (void)pthread_cond_wait(&all->changed, &all->mutex);
        }
    }
    return *link_to(all, next->world_index);
}

bool shared_worlds_enter(shared_worlds *all, const instance *next, shared_entry **entry,
                         failure *why) {
    *entry = NULL;
    if (!census_is_shared(&all->counts, next->world_index)) {
        return true;
    }
    (void)pthread_mutex_lock(&all->mutex);
    *entry = find_or_add(all, next);
    if (*entry != NULL && (*entry)->users++ == 0) {
        end_idling(all, *entry);
        all->busy_count++;
        (void)pthread_cond_broadcast(&all->changed);
    }
    (void)pthread_mutex_unlock(&all->mutex);
    return *entry != NULL || FAIL_MEMORY(why);
}

/* Of an entry with users. An index may grow as it is used. */
static void measure(shared_worlds *all, shared_entry *entry) {
    const lacas_shared_report report = lacas_shared_describe(entry->structures);
    const lacas_plan *plan = &entry->demand.plan;
    const int64_t bytes =
        report.index == LACAS_INDEX_NONE ? 0 : min_int64(report.bytes, plan->index_limit);
    const int64_t world_bytes = entry->hold.bytes;
    all->index_bytes += bytes - entry->index_bytes;
    entry->index_bytes = bytes;
    entry->upkeep = ENTRY_BYTES + world_bytes + report.bytes - bytes;
    all->growth =
        max_double(all->growth, max_double((double)bytes / (double)world_bytes, LEAST_GROWTH));
    (void)pthread_cond_broadcast(&all->changed);
}

lacas_error shared_worlds_attach(shared_worlds *all, shared_entry *entry, lacas_solver *solver,
                                 const lacas_options *options) {
    const bool was_ready = lacas_shared_describe(entry->structures).index != LACAS_INDEX_AUTO;
    all->builders += !was_ready;
    const lacas_error error = lacas_solver_share(solver, entry->structures, options);
    all->builders -= !was_ready;
    if (!was_ready) {
        (void)pthread_mutex_lock(&all->mutex);
        entry->was_stopped |= options->should_stop(options->context);
        measure(all, entry);
        (void)pthread_mutex_unlock(&all->mutex);
    }
    return error;
}

void shared_worlds_leave(shared_worlds *all, shared_entry **entry) {
    shared_entry *left = *entry;
    shared_entry *dropped = NULL;
    if (left == NULL) {
        return;
    }
    *entry = NULL;
    (void)pthread_mutex_lock(&all->mutex);
    if (--left->users == 0) {
        measure(all, left);
        all->busy_count--;
        drop_finished(all, &dropped);
        begin_idling(all, left);
        make_room(all, 0, &dropped);
    }
    (void)pthread_mutex_unlock(&all->mutex);
    free_entries(all, dropped);
}

void shared_worlds_close(shared_worlds *all) {
    shared_entry *dropped = NULL;
    while (all->oldest != NULL) {
        drop(all, all->oldest, &dropped);
    }
    free_entries(all, dropped);
    free((void *)all->buckets);
    all->buckets = NULL;
    census_free(&all->counts);
}
