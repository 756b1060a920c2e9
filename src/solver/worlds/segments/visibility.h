/* Sites with tentative costs, and the look that finds those a source sees and improves. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_VISIBILITY_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_VISIBILITY_H

#include "solver/search/search.h"
#include "solver/spatial/target_set.h"

enum { NO_PARENT = -1 };

typedef struct site {
    point at;
    double cost;
    double ahead; /* a lower bound on the rest of any path through it; infinite to leave it out */
    int32_t name; /* a location, or a segment's end */
    int32_t parent;
} site;

/* Only paths shorter than `bound` matter. */
typedef struct site_set {
    search *task;
    const segment_index *segments;
    site *sites;
    int32_t count;
    double bound;
    target_set targets;
} site_set;

typedef void site_search(site_set *sites);

/* One source's view of a set. */
typedef struct visibility_scan {
    point source;
    double cost;
    int32_t next;
    int32_t suspect; /* see segment_index_blocks */
    /* Set by visibility_next: a site that the source would improve. */
    int32_t site;
    double arrival;
    bool doubtful; /* the filter could not tell whether a segment is in the way */
} visibility_scan;

/* Makes a set of copies of some sites, in an order of its own. Their `cost` is a lower bound on
 * arriving there, and the copies' is infinite. Sites that lie on no path within the bound are left
 * out. */
bool site_set_create(site_set *out, search *task, const segment_index *segments, const site *sites,
                     int32_t count, double bound);

/* The same for the sites of a set, which may be `out`. */
bool site_set_narrow(site_set *out, const site_set *wider, double bound);

/* A set of locations, placed in the segments' frame, with `ahead` the distance to `toward`. It
 * reorders them. */
bool site_set_of_locations(site_set *out, search *task, const segment_index *segments,
                           tile_item *locations, int32_t count, point toward, double bound);

/* A set with the same numbers for the same sites, for a search toward the start. */
bool site_set_turned(site_set *out, const site_set *sites);

/* Each site's `ahead`, for target_set_cap. NULL without memory. */
float *site_set_rounded_aheads(const site_set *sites);

/* Makes every cost infinite again, and may lower the bound. */
bool site_set_restart(site_set *sites, double bound);

/* Uses an iteration. If the search halts instead, the scan finds nothing. Nor does it find a site
 * that is farther than `reach`. */
visibility_scan visibility_from(site_set *sites, point source, double cost, double reach);

/* The same, for the steps that a path may take from a site. */
static inline visibility_scan visibility_of_steps(site_set *sites, const site *from) {
    return visibility_from(sites, from->at, from->cost, sites->task->options->max_step);
}

static inline bool visibility_next(const site_set *sites, visibility_scan *scan) {
    while (scan->next < sites->targets.space.seen_count) {
        const int32_t item = sites->targets.space.seen[scan->next++];
        scan->doubtful = item < 0;
        scan->site = item < 0 ? ~item : item;
        const site *target = &sites->sites[scan->site];
        scan->arrival = scan->cost + distance(scan->source, target->at);
        if (scan->arrival < target->cost * IMPROVEMENT &&
            scan->arrival + target->ahead < sites->bound) {
            return true;
        }
    }
    return false;
}

/* The exact answer on the site that visibility_next found, or false once the search has halted. */
static inline bool visibility_is_clear(const site_set *sites, visibility_scan *scan) {
    return !scan->doubtful ||
           (search_work(sites->task, 32) &&
            !segment_index_blocks(sites->segments,
                                  (segment){scan->source, sites->sites[scan->site].at},
                                  &scan->suspect));
}

static inline site *site_set_improve(const site_set *sites, const visibility_scan *scan,
                                     int32_t parent) {
    site *target = &sites->sites[scan->site];
    target->cost = scan->arrival;
    target->parent = parent;
    target_set_ceiling(&sites->targets, scan->site, scan->arrival);
    return target;
}

/* No look finds it again. */
static inline void site_set_close(const site_set *sites, int32_t index) {
    target_set_ceiling(&sites->targets, index, -INFINITY);
}

/* The index of the site with a name, or -1. */
int32_t site_set_find(const site_set *sites, int32_t name);

/* Drafts the locations from a site back along its parents. */
void site_set_draft(const site_set *sites, int32_t from);

/* Offers the path through a site that both searches have reached. */
void site_set_offer_joined(const site_set *forward, const site_set *backward, int32_t meeting);

/* Adds the parents to a search tree that is wanted. The root hangs from itself. */
void site_set_add_to_tree(const site_set *sites);

/* Makes them the whole tree, if one is wanted. */
static inline void site_set_record_tree(const site_set *sites) {
    if (search_start_tree(sites->task)) {
        site_set_add_to_tree(sites);
    }
}

#endif
