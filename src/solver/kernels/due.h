/* The kernel that lists the arcs that fall due in a layer of the lazy proof. */
#ifndef LACAS_KERNELS_DUE_H
#define LACAS_KERNELS_DUE_H

#include "solver/kernels/due_layout.h"
#include "solver/kernels/tree.h"

/* By how much arcs exceed each of their three bounds, at the beginning of the layer. */
typedef struct overrun {
    doubles share, level, bridge;
} overrun;

LANEWISE doubles excess_of(doubles share, doubles level, doubles bridge) {
    return doubles_min(doubles_max(share, level), bridge);
}

LANEWISE doubles excess_at_end(const due_scan *scan, overrun over) {
    return excess_of(over.share - scan->share.rise, over.level - scan->level.rise,
                     over.bridge - scan->level.rise);
}

LANEWISE doubles lower_slack(doubles slack, doubles late, longs counts) {
    const longs waits = counts & (late >= 0);
    return doubles_min(slack,
                       (doubles)((waits & (longs)late) | (~waits & (longs)doubles_of(INFINITY))));
}

LANEWISE longs lanes_before(int32_t count) {
    static const int64_t steps[8] = {0, 1, 2, 3, 4, 5, 6, 7};
    return (longs)doubles_load(steps) < count;
}

LANEWISE uint32_t lanes_due(doubles late, longs counts) {
    return doubles_less((doubles)(counts & (longs)late), doubles_of(0));
}

LANEWISE doubles squares_from(const due_scan *scan, int32_t first, int32_t dimensions) {
    doubles squared = doubles_of(0);
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const doubles apart =
            doubles_load(column_of(scan->points, axis) + first) - scan->source[axis];
        squared += apart * apart;
    }
    return squared;
}

LANEWISE void list_due_points(due_scan *scan, int32_t first, int32_t end, int32_t dimensions,
                              doubles *slack) {
    const double last = scan->bucket_count - 1;
    const double per_share = last / scan->share.rise;
    const double per_level = last / scan->level.rise;
    for (int32_t i = first; i < end; i += DOUBLE_LANES) {
        const doubles squared = squares_from(scan, i, dimensions);
        const doubles total = scan->cost + doubles_root(squared);
        const doubles ahead = doubles_load(scan->ahead + i);
        const overrun over = {total - scan->share.from, total + ahead - scan->level.from,
                              total + doubles_load(scan->rests + i) - scan->level.from};
        const doubles late = excess_at_end(scan, over);
        const longs counts = lanes_before(end - i) & (squared <= scan->reach_squared) &
                             (total < doubles_load(scan->costs + i) * scan->improvement);
        *slack = lower_slack(*slack, late, counts);
        const uint32_t due = lanes_due(late, counts) &
                             doubles_at_most(doubles_of(scan->earliest),
                                             excess_of(over.share, over.level, over.bridge));
        const doubles when =
            excess_of(over.share * per_share, over.level * per_level, over.bridge * per_level);
        doubles_pack(scan->found.keys + scan->found.count,
                     doubles_min(doubles_max(when + 1, doubles_of(0)), doubles_of(last)), due);
        floats_pack(scan->found.indices + scan->found.count, indices_from(i), due);
        scan->found.count += lanes_set(due);
    }
    scan->work += (int64_t)(end - first) * dimensions;
}

/* An unused cell has an empty box, and so is never due. */
LANEWISE uint32_t cells_due(const due_scan *scan, const due_node *node, int32_t dimensions,
                            doubles *slack) {
    const due_bounds *bounds = &node->sides[scan->side];
    uint32_t cells = 0;
    for (int32_t i = 0; i < KD_CELLS; i += DOUBLE_LANES) {
        doubles squared = doubles_of(0);
        for (int32_t axis = 0; axis < dimensions; axis++) {
            squared += squares_along(&node->cells->sides[axis], i, scan->source[axis]).low;
        }
        const doubles total = scan->cost + doubles_root(squared);
        const doubles through = doubles_load(node->through + i);
        const overrun over = {
            total - scan->share.from,
            doubles_max(total + doubles_load(bounds->ahead + i), through) - scan->level.from,
            doubles_max(total + doubles_load(bounds->rest + i), through) - scan->level.from};
        const doubles late = excess_at_end(scan, over);
        const longs counts = squared <= scan->reach_squared;
        *slack = lower_slack(*slack, late, counts);
        cells |= lanes_due(late, counts) << i;
    }
    return cells;
}

/* A node on the way down, with the cells that are still to visit. */
typedef struct due_visit {
    const due_node *node;
    uint32_t cells;
} due_visit;

/* Neighbouring leaves join into one range, so that few vectors are partly empty. */
LANEWISE void list_due_below(due_scan *given, const due_node *root, int32_t dimensions) {
    due_scan scan = *given; /* so that its values stay in registers */
    due_visit visits[KD_DEEPEST];
    doubles slack = doubles_of(INFINITY);
    due_visit *visit = visits;
    int32_t first = 0;
    int32_t end = 0;
    *visit = (due_visit){root, cells_due(&scan, root, dimensions, &slack)};
    while (visit->cells != 0 || visit != visits) {
        if (visit->cells == 0) {
            visit--;
            continue;
        }
        const int32_t cell = __builtin_ctz(visit->cells);
        const due_node *node = visit->node;
        visit->cells &= visit->cells - 1;
        if (node->children[cell] != NULL) {
            *++visit = (due_visit){node->children[cell],
                                   cells_due(&scan, node->children[cell], dimensions, &slack)};
            scan.work += (int64_t)KD_CELLS * dimensions;
            continue;
        }
        if (node->cells->first[cell] != end) {
            list_due_points(&scan, first, end, dimensions, &slack);
            first = node->cells->first[cell];
        }
        end = node->cells->first[cell] + node->cells->count[cell];
    }
    list_due_points(&scan, first, end, dimensions, &slack);
    for (int32_t lane = 0; lane < DOUBLE_LANES; lane++) {
        scan.slack = min_double(scan.slack, slack[lane]);
    }
    *given = scan;
}

KERNEL void list_due(due_scan *scan, const due_node *node) {
    if (scan->points.dimensions == 2) {
        list_due_below(scan, node, 2);
    } else {
        list_due_below(scan, node, scan->points.dimensions);
    }
}

#endif
