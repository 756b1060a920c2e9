#include "program/worlds/polygons/edges.h"

#include <stdlib.h>

#define FAR (2 * LACAS_MAX_COORDINATE)

/* A run holds eight of the level below. */
static int32_t run_bits(int32_t level) {
    return 3 * (level + 1);
}

static void add_edge(edge_list *list, segment line, int64_t polygon) {
    if (same_point(line.a, line.b)) {
        return;
    }
    const box own = box_around(line.a, line.b);
    for (int32_t level = 0; level < RUN_LEVELS; level++) {
        const int64_t run = list->count >> run_bits(level);
        box *around = &list->boxes[level][run];
        *around = run << run_bits(level) == list->count ? own : box_union(*around, own);
    }
    list->edges[list->count++] = (edge){line, polygon};
}

static void add_ring(edge_list *list, const lacas_world *world, int64_t ring, int64_t polygon) {
    const point *vertices = (const point *)world->vertices;
    const int64_t first = world->ring_offsets[ring];
    const int64_t end = world->ring_offsets[ring + 1];
    if (first == end) {
        add_edge(list, (segment){{FAR, -FAR}, {FAR, FAR}}, polygon);
    }
    for (int64_t i = first; i < end; i++) {
        add_edge(list, (segment){vertices[i], vertices[i + 1 < end ? i + 1 : first]}, polygon);
    }
}

edge_list *edge_list_create(const lacas_world *world) {
    const int64_t most = world->vertex_count + world->ring_count + world->segment_count;
    const int64_t box_count = most / 7 + RUN_LEVELS;
    edge_list *list =
        calloc(1, sizeof *list + (size_t)most * sizeof(edge) + (size_t)box_count * sizeof(box));
    if (list == NULL) {
        return NULL;
    }
    box *room = (box *)(list->edges + most);
    for (int32_t level = 0; level < RUN_LEVELS; level++) {
        list->boxes[level] = room;
        room += (most >> run_bits(level)) + 1;
    }
    for (int64_t i = 0; i < world->polygon_count; i++) {
        for (int64_t k = world->polygon_offsets[i]; k < world->polygon_offsets[i + 1]; k++) {
            add_ring(list, world, k, i);
        }
    }
    for (int64_t i = 0; i < world->segment_count; i++) {
        add_edge(list, ((const segment *)world->segments)[i], NO_POLYGON);
    }
    return list;
}

int64_t edge_list_next(const edge_list *list, box area, int64_t index) {
    while (index < list->count) {
        const segment line = list->edges[index].line;
        if (boxes_overlap(box_around(line.a, line.b), area)) {
            return index;
        }
        int32_t bits = 0;
        for (int32_t level = 0; level < RUN_LEVELS &&
                                !boxes_overlap(list->boxes[level][index >> run_bits(level)], area);
             level++) {
            bits = run_bits(level);
        }
        index = ((index >> bits) + 1) << bits;
    }
    return list->count;
}
