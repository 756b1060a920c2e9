/* Sites with tentative costs, and the sweep that finds those a source improves. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_VISIBILITY_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_VISIBILITY_H

#include "solver/search/search.h"

enum { NO_PARENT = -1 };

typedef struct site {
    point at;
    double cost;
    double ahead; /* a lower bound on the rest of any path through it */
    int32_t name; /* a location, or a wall's end */
    int32_t parent;
} site;

/* Only paths shorter than `bound` matter. */
typedef struct field {
    search *task;
    const wall_index *walls;
    site *sites;
    int32_t count;
    double bound;
    target_set targets;
    fan_targets seen;
} field;

/* One source's view of a field. */
typedef struct field_sweep {
    point source;
    double cost;
    int32_t next;
    int32_t suspect; /* see wall_index_blocks */
    /* Set by field_next: a site that the source would improve. */
    int32_t site;
    double arrival;
    bool doubtful; /* the filter could not tell whether a wall is in the way */
} field_sweep;

/* Turns sites into a field, in place. On entry `cost` holds a lower bound on arriving at each; on
 * return it is infinite. Sites that lie on no path within the bound are dropped. */
bool field_create(field *out, search *task, const wall_index *walls, site *sites, int32_t count,
                  double bound);

/* The same, for the locations inside the ellipse that a bound allows, with `ahead` the distance
 * to `toward`. Of a run of duplicates, one is enough. */
bool field_of_locations(field *out, search *task, const wall_index *walls, point toward,
                        double bound);

/* Uses an iteration. If the search halts instead, the sweep finds nothing. */
field_sweep field_look(field *sites, point source, double cost);

static inline bool field_next(const field *sites, field_sweep *look) {
    while (look->next < sites->seen.count) {
        const int32_t item = sites->seen.items[look->next++];
        look->doubtful = item < 0;
        look->site = item < 0 ? ~item : item;
        const site *target = &sites->sites[look->site];
        look->arrival = look->cost + distance(look->source, target->at);
        if (look->arrival < target->cost * IMPROVEMENT &&
            look->arrival + target->ahead < sites->bound) {
            return true;
        }
    }
    return false;
}

/* The exact answer on the site that field_next found, or false once the search has halted. */
static inline bool field_is_clear(const field *sites, field_sweep *look) {
    return !look->doubtful ||
           (search_work(sites->task, 16 + sites->walls->count / 32) &&
            !wall_index_blocks(sites->walls, (segment){look->source, sites->sites[look->site].at},
                               &look->suspect));
}

static inline site *field_improve(const field *sites, const field_sweep *look, int32_t parent) {
    site *target = &sites->sites[look->site];
    target->cost = look->arrival;
    target->parent = parent;
    target_set_lower(&sites->targets, look->site, look->arrival);
    return target;
}

/* The index of the site with a name, or -1. */
int32_t field_find(const field *sites, int32_t name);

/* Drafts the locations from a site back along its parents. */
void field_draft(const field *sites, int32_t from);

/* Records the parents as the search tree, if one is wanted. Sites without one hang from `root`. */
void field_record_tree(const field *sites, point root);

#endif
