/* What every algorithm works with: the instance, its limits, memory, and a place for paths. */
#ifndef LACAS_SEARCH_SEARCH_H
#define LACAS_SEARCH_SEARCH_H

#include "solver/base/random.h"
#include "solver/search/oracle.h"
#include "solver/search/record.h"
#include "solver/search/world.h"
#include "solver/spatial/kd_query.h"

/* A cost must fall by this factor to count as lower. Sums along a line of locations differ by
 * rounding alone, and chasing those differences would reopen locations over and over. */
#define IMPROVEMENT (1 - 0x1p-46)

/* The sides of a search from both ends. */
enum { FORWARD, BACKWARD };

typedef struct search {
    const lacas_options *options;
    const kernels *vectors;
    shared_world *world;
    arena *scratch;
    record *log;
    const double *coordinates;
    const point *points; /* the same in the plane, and NULL beyond it */
    int32_t dimensions;
    int32_t count;
    int32_t start;
    int32_t goal;
    uint32_t charged_parts;
    kd_tree tree; /* the world's, with this search's kernels */
    oracle oracle;
    deadline timer;
    random_source random;
    double began;
    double best; /* the cost of the best path; infinite without one */
    double lower_bound;
    int64_t iterations;
    lacas_reason blocked_end; /* LACAS_REASON_FINISHED if neither is */
    bool out_of_iterations;
    bool is_within_gap; /* and has halted for that */
} search;

/* An algorithm returns true if it has proved that no path is shorter than `best`. The claim is
 * ignored once the search has halted, so algorithms need only stop, not tell why. */
typedef bool search_function(search *task);

static inline bool search_halted(const search *task) {
    return task->timer.state != DEADLINE_AHEAD || task->out_of_iterations || task->is_within_gap ||
           !arena_fine(task->scratch);
}

/* Accounts for work within an iteration; false if the search must halt. */
static inline bool search_work(search *task, int64_t work) {
    return deadline_allows(&task->timer, work) && !search_halted(task);
}

/* Begins an iteration; false if the search must halt instead. */
static inline bool search_iterate(search *task) {
    if (!search_work(task, 32)) {
        return false;
    }
    const double gap = task->options->gap;
    if (gap > 0 && task->best < INFINITY && task->best <= (1 + gap) * task->lower_bound) {
        task->is_within_gap = true;
        return false;
    }
    task->out_of_iterations = task->iterations == task->options->max_iterations;
    task->iterations += !task->out_of_iterations;
    return !task->out_of_iterations;
}

static inline const double *search_at(const search *task, int32_t location) {
    return task->coordinates + (int64_t)location * task->dimensions;
}

static inline double search_distance_squared(const search *task, int32_t from, int32_t to) {
    return task->points != NULL ? distance_squared(task->points[from], task->points[to])
                                : space_distance_squared(search_at(task, from), search_at(task, to),
                                                         task->dimensions);
}

static inline double search_distance(const search *task, int32_t from, int32_t to) {
    return sqrt(search_distance_squared(task, from, to));
}

static inline bool search_limits_steps(const search *task) {
    return task->options->max_step < INFINITY;
}

/* Whether a step is within `max_step`. */
static inline bool search_reaches(const search *task, int32_t from, int32_t to) {
    return oracle_reaches(&task->oracle, search_at(task, from), search_at(task, to));
}

/* In the plane. */
static inline double search_to_goal(const search *task, point from) {
    return distance(from, task->points[task->goal]);
}

/* Builds a structure in the world's arena, and may use the search's meanwhile. It may ask only for
 * parts that exist. NULL if the search halted. */
typedef void *part_builder(search *task, arena *memory);

/* A structure of the world, built if need be. Every search that uses it is charged for its memory,
 * so that results do not depend on which search came first. NULL if the search halted. */
void *search_share(search *task, world_part part, part_builder *build);

const kd_tree *search_tree(search *task);

/* Prepares to list, at most `most` at a time, the locations that are within `max_step` of one. */
bool search_open_query(search *task, kd_query *query, int32_t most);

/* Builds what the oracle needs. */
bool search_open_oracle(search *task);

/* Whether an end is inside an obstacle, which it then notes as the reason. */
bool search_has_blocked_end(search *task);

/* Uses an iteration to try the step from the start to the goal, and offers it if it is allowed. */
bool search_straight_line(search *task);

/* The same, for a caller that knows what the oracle would say. */
bool search_straight_line_is(search *task, bool is_allowed);

/* Adds a waypoint to the draft of a path, which runs from the goal back to the start. */
void search_draft(search *task, int32_t location, const double *at);

static inline void search_draft_location(search *task, int32_t location) {
    search_draft(task, location, search_at(task, location));
}

/* Adds `from` and its ancestors, in a tree whose numbers stand for `locations`. A root's parent is
 * negative. */
void search_draft_ancestors(search *task, const int32_t *parents, const int32_t *locations,
                            int32_t from);

/* Room for more waypoints, or NULL. */
waypoint *search_draft_many(search *task, int64_t count);

/* Keeps the draft if it is the best path so far, and clears it. */
void search_offer(search *task);

/* The same, for a draft whose cost is known. It may be empty if the options omit the path. */
void search_offer_at(search *task, double cost);

/* Drafts and offers the path that `parents` give from the goal; the start's parent is negative. */
void search_offer_parents(search *task, const int32_t *parents);

/* The same for the path through `meeting`, in two trees as for search_draft_ancestors: one from the
 * start and one from the goal. */
void search_offer_joined(search *task, const int32_t *forward, const int32_t *backward,
                         const int32_t *locations, int32_t meeting);

/* Notes that no path is shorter than `bound`, up to rounding, unless the search has halted. */
void search_prove(search *task, double bound);

/* Paths that cost this much or more need not be found. Without a gap it is `best`. */
static inline double search_ceiling(const search *task) {
    return min_double(task->best, task->best / (1 + task->options->gap) * (1 + 0x1p-34));
}

/* The ceiling after offering a path whose costs summed to `cost`. The record adds them in another
 * order, so with `best` alone the same path could seem better again and again. */
static inline double search_ceiling_after(const search *task, double cost) {
    const double ceiling = search_ceiling(task);
    return ceiling < task->best ? min_double(ceiling, cost * IMPROVEMENT) : cost * IMPROVEMENT;
}

/* Ends a search that has shown that no path is shorter than `bound`, which is no less than the
 * ceiling. Returns what its search_function should. */
bool search_conclude(search *task, double bound);

/* For `record_tree`. Starting a tree drops any earlier one, and says whether one is wanted. */
bool search_start_tree(search *task);
void search_tree_edge(search *task, const double *parent, const double *child);

/* Records the tree that `parents` give, if one is wanted. */
void search_record_parents(search *task, const int32_t *parents);

/* Brings the result's time, counts and lower bound up to date. */
void search_update_result(search *task);

#endif
