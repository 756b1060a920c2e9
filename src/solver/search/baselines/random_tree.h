/* The tree that the RRT family grows, and the samples that it grows toward. */
#ifndef LACAS_SEARCH_BASELINES_RANDOM_TREE_H
#define LACAS_SEARCH_BASELINES_RANDOM_TREE_H

#include "solver/search/search.h"
#include "solver/spatial/point_index.h"

enum { NO_VERTEX = -1, SAMPLED = -1 };

typedef struct vertex {
    point at;
    double cost;
    int32_t location; /* or SAMPLED */
    int32_t parent;
    int32_t first_child, next_sibling;
} vertex;

typedef struct random_tree {
    search *task;
    vertex *vertices;
    int32_t count, capacity;
    point_index index;
} random_tree;

/* A tree of one location. */
bool random_tree_create(random_tree *tree, search *task, int32_t root);

/* The new vertex, or NO_VERTEX when out of memory. */
int32_t random_tree_add(random_tree *tree, point at, int32_t location, int32_t parent);

/* Moves a vertex under another parent, and updates the costs below it. */
void random_tree_rewire(random_tree *tree, int32_t child, int32_t parent);

/* Grows a step from a vertex toward a point. NO_VERTEX if the oracle forbids it. */
int32_t random_tree_extend(random_tree *tree, int32_t from, point toward);

/* Drafts the waypoints from a vertex back to the root. */
void random_tree_draft(const random_tree *tree, int32_t from);

/* Offers the path from the root to a vertex and on to the goal. */
void random_tree_offer(const random_tree *tree, int32_t last);

/* Adds the edges to the recorded search tree, if one is wanted. */
void random_tree_record(const random_tree *tree);

/* Uniform in the locations' box. */
point sample_point(search *task);

/* The point at most one `step` from `from` on the way to `toward`. */
point steer(const search *task, point from, point toward);

#endif
