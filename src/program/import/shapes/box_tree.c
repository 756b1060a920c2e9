#include "program/import/shapes/box_tree.h"

enum { LEAF_ITEMS = 16 };

/* Node n has the items from `first` up to `end`, and the children 2n and 2n + 1. */
typedef struct branch {
    int64_t node, first, end;
} branch;

/* An area, and within it the strip along an edge. An edge of no length leaves the whole area. */
typedef struct probe {
    box area;
    segment edge;
    double spread; /* half the strip's width, times the edge's length */
} probe;

static branch root_of(const box_tree *tree) {
    return (branch){1, 0, box_tree_count(tree)};
}

static branch child_of(branch parent, bool second) {
    const int64_t middle = (parent.first + parent.end) / 2;
    return second ? (branch){2 * parent.node + 1, middle, parent.end}
                  : (branch){2 * parent.node, parent.first, middle};
}

static box bounds_of(const box_tree *tree, branch at) {
    return ((const box *)tree->nodes.data)[at.node];
}

static double key_of(const box_item *item, bool by_y) {
    return by_y ? item->bounds.low.y + item->bounds.high.y
                : item->bounds.low.x + item->bounds.high.x;
}

/* Hoare's selection. The pivots are scattered, since rings give their vertices in regular runs. */
static void split_at_median(box_item *items, branch whole, bool by_y) {
    const int64_t middle = child_of(whole, true).first;
    uint64_t scatter = (uint64_t)whole.node;
    for (int64_t low = whole.first, high = whole.end - 1; low < high;) {
        scatter = scatter * 6364136223846793005U + 1;
        const double pivot =
            key_of(&items[low + (int64_t)(scatter >> 33) % (high - low + 1)], by_y);
        int64_t left = low;
        int64_t right = high;
        while (left <= right) {
            while (key_of(&items[left], by_y) < pivot) {
                left++;
            }
            while (key_of(&items[right], by_y) > pivot) {
                right--;
            }
            if (left <= right) {
                const box_item kept = items[left];
                items[left++] = items[right];
                items[right--] = kept;
            }
        }
        low = right < middle ? left : low;
        high = middle < left ? right : high;
    }
}

static void build_branch(box_item *items, box *nodes, branch at) {
    box bounds = EMPTY_BOX;
    for (int64_t i = at.first; i < at.end; i++) {
        bounds = box_union(bounds, items[i].bounds);
    }
    nodes[at.node] = bounds;
    if (at.end - at.first > LEAF_ITEMS) {
        split_at_median(items, at, bounds.high.y - bounds.low.y > bounds.high.x - bounds.low.x);
        build_branch(items, nodes, child_of(at, false));
        build_branch(items, nodes, child_of(at, true));
    }
}

bool box_tree_add(box_tree *tree, box bounds, int64_t label) {
    return buffer_append(&tree->items, &(box_item){bounds, label}, sizeof(box_item));
}

bool box_tree_build(box_tree *tree) {
    int64_t leaves = 1;
    while (leaves * LEAF_ITEMS < root_of(tree).end) {
        leaves *= 2;
    }
    box *nodes = buffer_extend(&tree->nodes, 2 * leaves, sizeof(box));
    if (nodes != NULL) {
        build_branch(tree->items.data, nodes, root_of(tree));
    }
    return nodes != NULL;
}

static inline bool meets(const probe *wanted, box bounds) {
    if (!boxes_overlap(wanted->area, bounds)) {
        return false;
    }
    const segment edge = wanted->edge;
    const point along = {edge.b.x - edge.a.x, edge.b.y - edge.a.y};
    const box terms = box_around(
        (point){along.x * (bounds.low.y - edge.a.y), along.y * (bounds.low.x - edge.a.x)},
        (point){along.x * (bounds.high.y - edge.a.y), along.y * (bounds.high.x - edge.a.x)});
    return terms.low.x - terms.high.y <= wanted->spread &&
           terms.low.y - terms.high.x <= wanted->spread;
}

static bool search(const box_tree *tree, const probe *wanted, branch at, buffer *found) {
    if (!meets(wanted, bounds_of(tree, at))) {
        return true;
    }
    if (at.end - at.first > LEAF_ITEMS) {
        return search(tree, wanted, child_of(at, false), found) &&
               search(tree, wanted, child_of(at, true), found);
    }
    const box_item *items = tree->items.data;
    bool ok = true;
    for (int64_t i = at.first; ok && i < at.end; i++) {
        ok = !meets(wanted, items[i].bounds) || buffer_append(found, &items[i], sizeof items[i]);
    }
    return ok;
}

bool box_tree_find(const box_tree *tree, box area, buffer *found) {
    found->size = 0;
    return search(tree, &(probe){area}, root_of(tree), found);
}

bool box_tree_find_along(const box_tree *tree, segment edge, double reach, buffer *found) {
    const double length = distance(edge.a, edge.b);
    /* The second term is more than the rounding in `meets`. */
    const probe wanted = {box_padded(box_around(edge.a, edge.b), reach), edge,
                          length * (reach + 0x1p-40 * length)};
    found->size = 0;
    return search(tree, &wanted, root_of(tree), found);
}

static bool branch_has(const box_tree *tree, branch at, box area) {
    if (!boxes_overlap(bounds_of(tree, at), area)) {
        return false;
    }
    if (at.end - at.first > LEAF_ITEMS) {
        return branch_has(tree, child_of(at, false), area) ||
               branch_has(tree, child_of(at, true), area);
    }
    bool found = false;
    for (int64_t i = at.first; !found && i < at.end; i++) {
        found = boxes_overlap(box_tree_at(tree, i)->bounds, area);
    }
    return found;
}

bool box_tree_has(const box_tree *tree, box area) {
    return branch_has(tree, root_of(tree), area);
}

typedef struct nearest_search {
    point from;
    box_item_gap *gap;
    double least; /* the squared distance to beat */
    const box_item *best;
} nearest_search;

static double gap_to_box(box bounds, point from) {
    return distance_squared(from, box_clamp(bounds, from));
}

static void find_nearest(const box_tree *tree, branch at, nearest_search *wanted) {
    if (at.end - at.first > LEAF_ITEMS) {
        const double gaps[] = {gap_to_box(bounds_of(tree, child_of(at, false)), wanted->from),
                               gap_to_box(bounds_of(tree, child_of(at, true)), wanted->from)};
        for (int32_t turn = 0; turn < 2; turn++) {
            const bool second = (gaps[1] < gaps[0]) == (turn == 0);
            if (gaps[second] <= wanted->least) {
                find_nearest(tree, child_of(at, second), wanted);
            }
        }
        return;
    }
    for (int64_t i = at.first; i < at.end; i++) {
        const box_item *item = box_tree_at(tree, i);
        const double gap = gap_to_box(item->bounds, wanted->from) <= wanted->least
                               ? wanted->gap(item, wanted->from)
                               : NAN;
        if (gap <= wanted->least) {
            wanted->least = gap;
            wanted->best = item;
        }
    }
}

const box_item *box_tree_nearest(const box_tree *tree, point from, double reach,
                                 box_item_gap *gap) {
    nearest_search wanted = {from, gap, reach * reach, NULL};
    find_nearest(tree, root_of(tree), &wanted);
    return wanted.best;
}

void box_tree_free(box_tree *tree) {
    buffer_free(&tree->items);
    buffer_free(&tree->nodes);
}
