/* Hub labels (Cohen and others, 2003). Each node lists some hubs with its distances to them, such
 * that the two ends of any shortest path both list one hub on it. */
#ifndef LACAS_NETWORK_LABELS_H
#define LACAS_NETWORK_LABELS_H

#include "solver/network/turns.h"

/* A hub's number shares a word with a key. */
enum { MOST_LABELLED_NODES = 1 << 23 };

typedef struct label_entry {
    double distance;
    int32_t step;        /* the node's, in the hub's tree */
    int32_t hub_and_key; /* the key is that of the way to the hub */
} label_entry;

/* Once finished, it is sorted by key. */
typedef struct label {
    label_entry *entries;
    key_runs runs;
    int32_t capacity;
} label;

/* The root is first. Each subtree is a run, and begins with the subtree of its largest child, so
 * that a way to the root lies in few runs. */
typedef struct tree_step {
    int32_t place;  /* a node; in a hub's tree, its location */
    int32_t parent; /* negative at the root */
} tree_step;

typedef struct hub_tree {
    tree_step *steps;
    int32_t root; /* a node */
    int32_t count;
    int32_t height; /* steps on the longest way to the root */
} hub_tree;

/* Most ways into a node can go on to no hub but itself. This tells them apart at little cost. */
typedef struct hub_gate {
    network_node node;
    /* By the side of the way in: the signed square of its product with `inward`, over that of its
     * length, must be above this. */
    float thresholds[2];
    int32_t hub; /* the node's own number as one */
} hub_gate;

typedef struct labels {
    label *of_node;
    hub_gate *gates;  /* by node */
    hub_tree *of_hub; /* hubs are numbered in the order of their importance */
    int32_t count;
    int64_t bytes;
} labels;

static inline int32_t entry_hub(const label_entry *entry) {
    return (int32_t)((uint32_t)entry->hub_and_key >> 8);
}

static inline int32_t entry_key(const label_entry *entry) {
    return (int8_t)entry->hub_and_key;
}

/* All empty. False when out of memory; free it even so. */
bool labels_create(labels *table, int32_t count);

/* False when out of memory. */
bool labels_add(labels *table, int32_t node, label_entry entry);

/* Sorts a node's label, and sets its gate. Threads may finish different nodes at once. */
void labels_finish(const labels *table, int32_t node, hub_gate gate);

/* Also of one that is zeroed. */
void labels_free(labels *table);

#endif
