#include "solver/worlds/segments/visibility.h"

/* With so many of its sites left, a set's order still serves. */
#define SHARE_WORTH_KEEPING 0.5

static bool allocate(site_set *out, search *task, const segment_index *segments, int32_t count,
                     double bound, bool has_floors) {
    out->task = task;
    out->segments = segments;
    out->sites = ARENA_ARRAY(task->scratch, site, count);
    out->count = count;
    out->bound = bound;
    return search_work(task, 0) &&
           target_set_create(&out->targets, segments, count, has_floors, task->scratch);
}

static inline void reset_site(const site_set *sites, int32_t index) {
    site *own = &sites->sites[index];
    own->cost = INFINITY;
    own->parent = NO_PARENT;
    target_set_ceiling(&sites->targets, index,
                       own->ahead < sites->bound ? sites->bound - own->ahead : -INFINITY);
}

/* For long loops over sites, which read the clock now and then. */
static inline bool goes_on(search *task, int32_t index) {
    return index % DEADLINE_PERIOD != 0 || search_work(task, index > 0 ? DEADLINE_PERIOD : 0);
}

static int32_t count_within(const site *sites, int32_t count, double bound) {
    int32_t within = 0;
    for (int32_t i = 0; i < count; i++) {
        within += sites[i].cost + sites[i].ahead < bound;
    }
    return within;
}

bool site_set_create(site_set *out, search *task, const segment_index *segments, const site *sites,
                     int32_t count, double bound) {
    const int32_t kept = count_within(sites, count, bound);
    tile_item *order = ARENA_ARRAY(task->scratch, tile_item, kept);
    if (order == NULL || !allocate(out, task, segments, kept, bound, true)) {
        return false;
    }
    for (int32_t i = 0, k = 0; i < count; i++) {
        if (sites[i].cost + sites[i].ahead < bound) {
            const float_point at = frame_point(&segments->view, sites[i].at);
            order[k++] = (tile_item){{at.x, at.y}, i};
        }
    }
    const bool ordered = target_set_order(order, kept, task->scratch, &task->timer);
    for (int32_t i = 0; ordered && i < kept && goes_on(task, i); i++) {
        out->sites[i] = sites[order[i].name];
        target_set_place(&out->targets, i, (float_point){order[i].at[0], order[i].at[1]});
        target_set_floor(&out->targets, i, out->sites[i].cost);
        reset_site(out, i);
    }
    return search_work(task, count) && target_set_seal(&out->targets, task->scratch);
}

bool site_set_narrow(site_set *out, const site_set *wider, double bound) {
    search *task = wider->task;
    const int32_t count = wider->count;
    const site *sites = wider->sites;
    const box_level points = wider->targets.space.targets.levels[0];
    if (count_within(sites, count, bound) < count * SHARE_WORTH_KEEPING) {
        return site_set_create(out, task, wider->segments, sites, count, bound);
    }
    if (!allocate(out, task, wider->segments, count, bound, true)) {
        return false;
    }
    for (int32_t i = 0; i < count && goes_on(task, i); i++) {
        const bool within = sites[i].cost + sites[i].ahead < bound;
        out->sites[i] = sites[i];
        out->sites[i].ahead = within ? sites[i].ahead : INFINITY;
        target_set_place(&out->targets, i, (float_point){points.low_x[i], points.low_y[i]});
        target_set_floor(&out->targets, i, within ? sites[i].cost : INFINITY);
        reset_site(out, i);
    }
    return search_work(task, 0) && target_set_seal(&out->targets, task->scratch);
}

bool site_set_of_locations(site_set *out, search *task, const segment_index *segments,
                           tile_item *locations, int32_t count, point toward, double bound) {
    if (!target_set_order(locations, count, task->scratch, &task->timer) ||
        !allocate(out, task, segments, count, bound, false)) {
        return false;
    }
    point previous = {NAN, NAN};
    for (int32_t i = 0; i < count && goes_on(task, i); i++) {
        const int32_t name = locations[i].name;
        const point at = task->points[name];
        /* Of a run of duplicates, one is enough. */
        const bool repeats = same_point(at, previous) && name != task->start && name != task->goal;
        out->sites[i] =
            (site){at, INFINITY, repeats ? INFINITY : distance(at, toward), name, NO_PARENT};
        target_set_place(&out->targets, i, (float_point){locations[i].at[0], locations[i].at[1]});
        reset_site(out, i);
        previous = at;
    }
    return search_work(task, 0) && target_set_seal(&out->targets, task->scratch);
}

bool site_set_turned(site_set *out, const site_set *sites) {
    search *task = sites->task;
    const point toward = task->points[task->start];
    const box_level *points = &sites->targets.space.targets.levels[0];
    if (!allocate(out, task, sites->segments, sites->count, sites->bound, false)) {
        return false;
    }
    target_set_turn(&out->targets);
    for (int32_t i = 0; i < sites->count && goes_on(task, i); i++) {
        out->sites[i] = sites->sites[i];
        out->sites[i].ahead =
            isinf(sites->sites[i].ahead) ? INFINITY : distance(sites->sites[i].at, toward);
        target_set_place(&out->targets, i, (float_point){points->low_x[i], points->low_y[i]});
        reset_site(out, i);
    }
    return search_work(task, 0) && target_set_seal(&out->targets, task->scratch);
}

float *site_set_rounded_aheads(const site_set *sites) {
    float *aheads = ARENA_ARRAY(sites->task->scratch, float, sites->count);
    for (int32_t i = 0; aheads != NULL && i < sites->count; i++) {
        aheads[i] = (float)(sites->sites[i].ahead * sites->segments->view.scale);
    }
    return aheads;
}

bool site_set_restart(site_set *sites, double bound) {
    sites->bound = min_double(sites->bound, bound);
    for (int32_t i = 0; i < sites->count && goes_on(sites->task, i); i++) {
        reset_site(sites, i);
    }
    target_set_merge_ceilings(&sites->targets);
    return search_work(sites->task, 0);
}

/* Those that the look could not tell from the ones in reach count as no call. */
static void drop_too_far(site_set *sites, point source, double reach) {
    look_space *space = &sites->targets.space;
    int32_t kept = 0;
    for (int32_t i = 0; i < space->seen_count; i++) {
        const int32_t item = space->seen[i];
        const site *target = &sites->sites[item < 0 ? ~item : item];
        space->seen[kept] = item;
        kept +=
            space_is_within(point_coordinates(&source), point_coordinates(&target->at), 2, reach);
    }
    space->pairs -= space->seen_count - kept;
    space->seen_count = kept;
}

visibility_scan visibility_from(site_set *sites, point source, double cost, double reach) {
    search *task = sites->task;
    look_space *space = &sites->targets.space;
    space->seen_count = 0;
    if (search_iterate(task)) {
        target_set_look(&sites->targets, source, cost, reach, &task->timer);
        if (reach < INFINITY) {
            drop_too_far(sites, source, reach);
        }
        task->oracle.calls += space->pairs;
        (void)search_work(task, space->pairs);
    }
    return (visibility_scan){.source = source, .cost = cost};
}

int32_t site_set_find(const site_set *sites, int32_t name) {
    for (int32_t i = 0; i < sites->count; i++) {
        if (sites->sites[i].name == name) {
            return i;
        }
    }
    return -1;
}

void site_set_draft(const site_set *sites, int32_t from) {
    for (int32_t next = from; next != NO_PARENT; next = sites->sites[next].parent) {
        search_draft_location(sites->task, sites->sites[next].name);
    }
}

void site_set_offer_joined(const site_set *forward, const site_set *backward, int32_t meeting) {
    site_set_draft(backward, meeting);
    record_reverse_draft(forward->task->log);
    site_set_draft(forward, forward->sites[meeting].parent);
    search_offer(forward->task);
}

void site_set_add_to_tree(const site_set *sites) {
    for (int32_t i = 0; i < sites->count; i++) {
        const site *child = &sites->sites[i];
        if (child->cost < INFINITY) {
            const site *parent = child->parent == NO_PARENT ? child : &sites->sites[child->parent];
            search_tree_edge(sites->task, point_coordinates(&parent->at),
                             point_coordinates(&child->at));
        }
    }
}
