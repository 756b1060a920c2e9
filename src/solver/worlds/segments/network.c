#include "solver/worlds/segments/network.h"

#include "solver/spatial/target_set.h"
#include "solver/worlds/segments/oracle.h"

typedef struct scenery {
    segment_index segments;
    tile_item *order; /* of the locations */
} scenery;

typedef struct onlooker {
    segment_index segments;
    target_set targets;
} onlooker;

static void *open_eyes(const network *graph, search *task, arena *memory) {
    const scenery *scene = graph->source;
    onlooker *eyes = ARENA_ARRAY(memory, onlooker, 1);
    if (eyes == NULL) {
        return NULL;
    }
    eyes->segments = scene->segments;
    eyes->segments.vectors = task->vectors;
    if (!box_levels_add_scratch(&eyes->segments.boxes, memory) ||
        !target_set_create(&eyes->targets, &eyes->segments, graph->count, false, memory)) {
        return NULL;
    }
    for (int32_t i = 0; i < graph->count; i++) {
        const float *at = scene->order[i].at;
        target_set_place(&eyes->targets, i, (float_point){at[0], at[1]});
        target_set_ceiling(&eyes->targets, i, INFINITY);
    }
    return target_set_seal(&eyes->targets, memory) ? eyes : NULL;
}

static node_list neighbours(const network *graph, search *task, void *eyes, int32_t from,
                            int32_t arrival) {
    (void)arrival;
    const scenery *scene = graph->source;
    onlooker *own = eyes;
    const look_space *space = &own->targets.space;
    own->segments.vectors = task->vectors;
    target_set_look(&own->targets, task->points[from], 0, task->options->max_step, &task->timer);
    int32_t kept = 0;
    int32_t suspect = 0;
    for (int32_t i = 0; i < space->seen_count; i++) {
        const bool doubtful = space->seen[i] < 0;
        const int32_t to = scene->order[doubtful ? ~space->seen[i] : space->seen[i]].name;
        const segment step = {task->points[from], task->points[to]};
        space->seen[kept] = to;
        kept += to != from && search_reaches(task, from, to) &&
                (!doubtful ||
                 (search_work(task, 32) && !segment_index_blocks(&own->segments, step, &suspect)));
    }
    return (node_list){space->seen, kept};
}

static void *build_network(search *task, arena *memory) {
    static const network_methods methods = {open_eyes, neighbours, network_own_node};
    const segment_index *all = segments_of(&task->oracle);
    const segment_source source = {all->exact, all->count, all->view, SEGMENTS_FOR_LOOKS};
    scenery *scene = ARENA_ARRAY(memory, scenery, 1);
    tile_item *order = ARENA_ARRAY(memory, tile_item, task->count);
    if (order == NULL ||
        !segment_index_build(&scene->segments, source, task->vectors, memory, &task->timer)) {
        return NULL;
    }
    for (int32_t i = 0; i < task->count; i++) {
        const float_point at = frame_point(&all->view, task->points[i]);
        order[i] = (tile_item){{at.x, at.y}, i};
    }
    scene->order = order;
    network *graph = network_of_locations(&methods, scene, task, memory);
    return graph != NULL && target_set_order(order, task->count, task->scratch, &task->timer) &&
                   network_keep_fans(graph, memory)
               ? graph
               : NULL;
}

network *segments_open_network(search *task, lacas_index index) {
    (void)index;
    return search_share(task, network_part(task), build_network);
}
