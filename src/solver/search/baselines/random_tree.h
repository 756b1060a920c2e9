/* The tree that the RRT family grows, and the samples that it grows toward. */
#ifndef LACAS_SEARCH_BASELINES_RANDOM_TREE_H
#define LACAS_SEARCH_BASELINES_RANDOM_TREE_H

#include "solver/search/search.h"
#include "solver/spatial/point_index.h"

enum { NO_VERTEX = -1, SAMPLED = -1 };

typedef struct vertex {
    double cost;
    int32_t location; /* or SAMPLED */
    int32_t parent;
    int32_t first_child, next_sibling;
} vertex;

typedef struct random_tree {
    search *task;
    vertex *vertices;
    double *coordinates; /* by vertex; pointers into it stay good when it grows */
    int32_t count, capacity;
    point_index index;
} random_tree;

static inline const double *random_tree_at(const random_tree *tree, int32_t index) {
    return tree->coordinates + (int64_t)index * tree->index.dimensions;
}

static inline double random_tree_distance(const random_tree *tree, int32_t from, const double *to) {
    return space_distance(random_tree_at(tree, from), to, tree->index.dimensions);
}

static inline int32_t random_tree_nearest(const random_tree *tree, const double *to) {
    return point_index_nearest(&tree->index, to, &tree->task->timer);
}

/* The longest step by which a tree grows. */
static inline double sampler_step(const search *task) {
    return min_double(task->options->step, task->options->max_step);
}

/* A tree of one location. */
bool random_tree_create(random_tree *tree, search *task, int32_t root);

/* The new vertex, or NO_VERTEX when out of memory. */
int32_t random_tree_add(random_tree *tree, const double *at, int32_t location, int32_t parent);

/* Moves a vertex under another parent, and updates the costs below it. */
void random_tree_rewire(random_tree *tree, int32_t child, int32_t parent);

/* Grows a step from a vertex toward a point. NO_VERTEX if the oracle forbids it. */
int32_t random_tree_extend(random_tree *tree, int32_t from, const double *toward);

/* Drafts the waypoints from a vertex back to the root. */
void random_tree_draft(const random_tree *tree, int32_t from);

/* Offers the path from the root to a vertex and on to the goal. */
void random_tree_offer(const random_tree *tree, int32_t last);

/* Adds the edges to the recorded search tree, if one is wanted. */
void random_tree_record(const random_tree *tree);

/* Uniform in the locations' box. */
void sample_point(search *task, double *sample);

/* With a longest step, a tree must come near the goal before it can join it, which chance alone
 * rarely does in many dimensions. So until there is a path, this sometimes makes the goal the
 * sample, and then says so. */
bool sample_goal(search *task, double *sample);

#endif
