#include "program/batch/census.h"

#include "program/support/stop.h"
#include "solver/base/numbers.h"
#include "solver/base/random.h"

#include <stdlib.h>

enum { WINDOW = 4096, MOST_TALLIES = 1 << 20 };

/* Different ends are counted among the first queries of each world, and only so many in all. */
enum { SAMPLE = 1 << 17, ALL_SAMPLES = 1 << 22, MOST_MARKS = 1 << 27, MARKS_FOR_A_LOCATION = 64 };

typedef struct end_tally {
    uint32_t different;
    uint32_t last_new; /* how many queries had been sampled by then */
} end_tally;

typedef struct world_tally {
    uint32_t queries, first, last;
    uint32_t crowd; /* the most queries of the worlds that are under way together with it */
    uint32_t sampled;
    end_tally ends[2];
} world_tally;

typedef struct counter {
    census *counts;
    instance_reader *reader;
    int64_t tally_count;
    uint8_t *marks; /* a bit for each end that was seen, which another may share by chance */
    uint64_t mark_count;
    int64_t sampled;
    bool mingled;
} counter;

/* Sets `*rising` if each instance has a later world than the one before. */
static bool find_rising(instance_reader *reader, bool *rising, failure *why) {
    const int64_t total = instance_reader_info(reader)->instance_count;
    int64_t worlds[WINDOW + 1] = {-1};
    *rising = true;
    for (int64_t first = 0; *rising && first < total && !stop_requested(); first += WINDOW) {
        const int64_t count = min_int64(WINDOW, total - first);
        if (!instance_reader_list(reader, LIST_WORLD, first, count, worlds + 1, why)) {
            return false;
        }
        for (int64_t i = 0; i < count; i++) {
            *rising &= worlds[i] < worlds[i + 1];
        }
        worlds[0] = worlds[count];
    }
    return true;
}

static void mark_end(counter *self, world_tally *tally, int32_t side, int64_t world,
                     int64_t location) {
    const uint64_t end = 2 * (uint64_t)location + (uint64_t)side;
    /* A lone world has room for each of its ends. */
    const uint64_t place =
        (self->tally_count == 1 ? end : random_mix((uint64_t)world << 32 ^ end)) &
        (self->mark_count - 1);
    const uint8_t bit = (uint8_t)(1U << place % 8);
    if ((self->marks[place / 8] & bit) == 0) {
        self->marks[place / 8] |= bit;
        tally->ends[side] = (end_tally){tally->ends[side].different + 1, tally->sampled};
    }
}

static bool sample_ends(counter *self, int64_t first, int64_t count, const int64_t *worlds,
                        failure *why) {
    int64_t ends[2][WINDOW];
    if (!instance_reader_list(self->reader, LIST_START, first, count, ends[0], why) ||
        !instance_reader_list(self->reader, LIST_GOAL, first, count, ends[1], why)) {
        return false;
    }
    for (int64_t i = 0; i < count; i++) {
        world_tally *tally =
            worlds[i] >= 0 ? &self->counts->tallies[worlds[i] >> self->counts->shift] : NULL;
        if (tally != NULL && tally->sampled < SAMPLE) {
            tally->sampled++;
            mark_end(self, tally, 0, worlds[i], ends[0][i]);
            mark_end(self, tally, 1, worlds[i], ends[1][i]);
        }
    }
    self->sampled += count;
    return true;
}

static bool count_window(counter *self, int64_t first, int64_t count, failure *why) {
    int64_t worlds[WINDOW];
    bool wants_sample = false;
    if (!instance_reader_list(self->reader, LIST_WORLD, first, count, worlds, why)) {
        return false;
    }
    for (int64_t i = 0, end = 0; i < count; i = end) {
        for (end = i + 1; end < count && worlds[end] == worlds[i];) {
            end++;
        }
        if (worlds[i] >= 0) {
            world_tally *tally = &self->counts->tallies[worlds[i] >> self->counts->shift];
            self->mingled |= tally->queries > 0 && tally->last + 1 != first + i;
            wants_sample |= tally->sampled < SAMPLE;
            tally->first = tally->queries > 0 ? tally->first : (uint32_t)(first + i);
            tally->last = (uint32_t)(first + end - 1);
            tally->queries += (uint32_t)(end - i);
        }
    }
    return !wants_sample || self->sampled >= ALL_SAMPLES ||
           sample_ends(self, first, count, worlds, why);
}

/* A world's first or last instance. They sort by that. */
typedef struct event {
    uint32_t instance, tally;
} event;

static int by_instance(const void *first, const void *second) {
    const uint32_t a = ((const event *)first)->instance;
    const uint32_t b = ((const event *)second)->instance;
    return (a > b) - (a < b);
}

/* A crowd lasts until a moment at which no world is under way. */
static void assign_crowds(world_tally *tallies, const event *events, size_t count) {
    uint32_t under_way = 0;
    uint32_t most = 0;
    for (size_t i = 0, opening = 0; i < count; i++) {
        const world_tally *tally = &tallies[events[i].tally];
        under_way += events[i].instance == tally->first ? tally->queries : -tally->queries;
        most = under_way > most ? under_way : most;
        for (; under_way == 0 && opening <= i; opening++) {
            tallies[events[opening].tally].crowd = most;
        }
        most = under_way == 0 ? 0 : most;
    }
}

static bool find_crowds(const counter *self, failure *why) {
    world_tally *tallies = self->counts->tallies;
    buffer events = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < self->tally_count; i++) {
        const event both[] = {{tallies[i].first, i}, {tallies[i].last, i}};
        ok = tallies[i].queries < 2 || buffer_append(&events, both, sizeof both);
    }
    if (ok && events.size > 0) {
        qsort(events.data, events.size / sizeof(event), sizeof(event), by_instance);
        assign_crowds(tallies, events.data, events.size / sizeof(event));
    }
    buffer_free(&events);
    return ok || FAIL_MEMORY(why);
}

static bool count_all(counter *self, failure *why) {
    const instance_file_info *info = instance_reader_info(self->reader);
    const bool is_single = info->world_count == 1;
    const int64_t end = is_single ? min_int64(info->instance_count, SAMPLE) : info->instance_count;
    bool ok = true;
    for (int64_t first = 0; ok && first < end && !stop_requested(); first += WINDOW) {
        ok = count_window(self, first, min_int64(WINDOW, end - first), why);
    }
    if (is_single) {
        world_tally *only = self->counts->tallies;
        only->queries = (uint32_t)info->instance_count;
        only->last = only->queries - 1;
        return ok;
    }
    return ok && (!self->mingled || stop_requested() || find_crowds(self, why));
}

bool census_take(census *counts, instance_reader *reader, failure *why) {
    const instance_file_info *info = instance_reader_info(reader);
    bool all_differ =
        info->instance_count < 2 || info->world_count == 0 || instance_reader_pairs_worlds(reader);
    if (!all_differ && !find_rising(reader, &all_differ, why)) {
        return false;
    }
    if (all_differ) {
        return true;
    }
    while ((info->world_count - 1) >> counts->shift >= MOST_TALLIES) {
        counts->shift++;
    }
    counter self = {counts, reader, ((info->world_count - 1) >> counts->shift) + 1,
                    .mark_count = 8};
    const int64_t ends = info->world_count == 1
                             ? info->point_count
                             : min_int64(info->point_count, info->instance_count);
    while (self.mark_count < MOST_MARKS &&
           self.mark_count / MARKS_FOR_A_LOCATION < (uint64_t)ends) {
        self.mark_count *= 2;
    }
    counts->tallies = calloc((size_t)self.tally_count, sizeof *counts->tallies);
    self.marks = calloc(self.mark_count / 8, 1);
    const bool ok =
        counts->tallies != NULL && self.marks != NULL ? count_all(&self, why) : FAIL_MEMORY(why);
    free(self.marks);
    return ok;
}

/* For each world of a tally, rounded up. */
static int64_t mean_of(const census *counts, int64_t sum) {
    return sum > 0 ? ((sum - 1) >> counts->shift) + 1 : 0;
}

bool census_is_shared(const census *counts, int64_t world) {
    return counts->tallies != NULL &&
           mean_of(counts, counts->tallies[world >> counts->shift].queries) > 1;
}

/* If the second half of the sample had no new end, as for a matrix's targets, none will come. */
static int64_t estimate_ends(const world_tally *tally, int32_t side) {
    const end_tally seen = tally->ends[side];
    return seen.last_new <= tally->sampled / 2
               ? seen.different
               : (int64_t)seen.different * tally->queries / tally->sampled;
}

world_demand census_demand(const census *counts, const instance *any, lacas_plan wish) {
    const world_tally *tally = &counts->tallies[any->world_index >> counts->shift];
    const int64_t locations = any->world->point_count;
    const bool is_crowded = tally->crowd > tally->queries;
    wish.query_count = mean_of(counts, tally->queries);
    wish.start_count = min_int64(mean_of(counts, estimate_ends(tally, 0)), locations);
    wish.goal_count = min_int64(mean_of(counts, estimate_ends(tally, 1)), locations);
    if (is_crowded) {
        const double share = (double)tally->queries / tally->crowd;
        wish.index_limit = max_int64((int64_t)(share * (double)wish.index_limit), 1);
    }
    return (world_demand){wish, tally->first, tally->last, !is_crowded && counts->shift == 0};
}

void census_free(census *counts) {
    free(counts->tallies);
    counts->tallies = NULL;
}
