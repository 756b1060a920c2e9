#include "program/import/shapes/clusters.h"

#include <stdlib.h>

bool clusters_index_shells(const shapes *all, box_tree *tree) {
    bool ok = true;
    for (int64_t i = 0; ok && i < shapes_part_count(all); i++) {
        const shape_part part = shapes_part(all, i);
        ok = part.kind != PART_SHELL || box_tree_add(tree, shapes_part_box(all, part), i);
    }
    return ok && box_tree_build(tree);
}

static int64_t find_first(cluster_link *links, int64_t part) {
    while (links[part].first != part) {
        part = links[part].first = links[links[part].first].first;
    }
    return part;
}

static bool join_neighbours(const box_tree *tree, cluster_link *links) {
    const box_item *shells = tree->items.data;
    buffer found = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < tree->items.size / sizeof *shells; i++) {
        ok = box_tree_find(tree, shells[i].bounds, &found);
        const box_item *neighbours = found.data;
        for (size_t j = 0; ok && j < found.size / sizeof *neighbours; j++) {
            const int64_t own = find_first(links, shells[i].label);
            const int64_t other = find_first(links, neighbours[j].label);
            links[max_int64(own, other)].first = min_int64(own, other);
        }
    }
    buffer_free(&found);
    return ok;
}

cluster_link *clusters_find(const shapes *all) {
    const int64_t count = shapes_part_count(all);
    cluster_link *links = calloc((size_t)count + 1, sizeof *links);
    for (int64_t i = 0; links != NULL && i < count; i++) {
        links[i].first = i;
    }
    box_tree tree = {0};
    const bool ok =
        links != NULL && clusters_index_shells(all, &tree) && join_neighbours(&tree, links);
    box_tree_free(&tree);
    if (!ok) {
        free(links);
        return NULL;
    }
    for (int64_t i = count - 1; i >= 0; i--) {
        const int64_t first = links[i].first = find_first(links, i);
        if (first != i) {
            links[i].next = links[first].next;
            links[first].next = i;
        }
    }
    return links;
}
