#include "solver/worlds/boxes/tube.h"

#include "solver/spatial/packed_tree.h"

/* With fewer locations, going over them all is quicker than building a tree. */
enum { FEWEST_FOR_TREE = 2048 };

/* Unless steps are short, a look passes over few cells before the tube is several cells wide, and
 * each dimension doubles the locations that this takes. */
static bool repays_tiles(const search *task, int32_t count) {
    const int32_t dimensions = search_limits_steps(task) ? 2 : min_int32(task->dimensions, 20);
    return count >= FEWEST_FOR_TREE / 8 << dimensions;
}

static void *build_list(search *task, arena *memory) {
    packed_tree *tree = ARENA_ARRAY(memory, packed_tree, 1);
    return tree != NULL &&
                   packed_tree_of_points(tree, box_oracle_of(&task->oracle)->boxes.view,
                                         task->coordinates, task->count, memory, &task->timer)
               ? tree
               : NULL;
}

static void *build_tree(search *task, arena *memory) {
    const packed_tree *flat = build_list(task, task->scratch);
    packed_tree *tree = flat != NULL ? ARENA_ARRAY(memory, packed_tree, 1) : NULL;
    return tree != NULL && packed_tree_arrange(tree, flat, memory, task->scratch, &task->timer)
               ? tree
               : NULL;
}

bool tube_source_open(tube_source *source, search *task) {
    const bool is_flat = task->world->store->is_for_few || task->count < FEWEST_FOR_TREE;
    const int64_t room = (int64_t)task->count + GROUP_SIZE;
    source->task = task;
    source->world = box_oracle_of(&task->oracle);
    source->locations = search_share(task, PART_PROOF, is_flat ? build_list : build_tree);
    source->near = (slot_list){ARENA_ARRAY(task->scratch, int32_t, room),
                               ARENA_ARRAY(task->scratch, float, room), 0};
    source->surveyed = 0;
    source->drift = 0;
    for (int32_t end = 0; end < 2; end++) {
        space_frame_point(source->world->boxes.view,
                          search_at(task, end == 0 ? task->start : task->goal), source->ends[end]);
        source->drift += point_drift(source->ends[end], task->dimensions);
    }
    return !search_halted(task);
}

/* A list is gone over once. In a tree, the survey widens until it has enough. */
static void survey_for(tube_source *source, int64_t count, double most) {
    search *task = source->task;
    const double line = search_distance(task, task->start, task->goal);
    while (source->near.count <= count && source->surveyed < most &&
           search_work(task, source->near.count)) {
        const double wider = line + max_double(4 * (source->surveyed - line), line / 64);
        source->surveyed =
            source->locations->top > 0 && count < task->count ? min_double(wider, most) : most;
        const ellipsoid shape = {{source->ends[0], source->ends[1]},
                                 tube_bound(source, source->surveyed)};
        source->world->vectors->survey(source->locations, &shape, &source->near);
    }
}

/* About the sum that so many of the list are under. It looks at a sample, in which they are few. */
static float sum_of_rank(const slot_list *list, int32_t rank) {
    enum { KEPT = 8 };
    const int32_t stride = max_int32(rank / KEPT, 1);
    float least[KEPT];
    for (int32_t i = 0; i < KEPT; i++) {
        least[i] = INFINITY;
    }
    for (int32_t i = stride / 2; i < list->count; i += stride) {
        const float sum = list->sums[i];
        if (sum < least[KEPT - 1]) {
            for (int32_t k = KEPT - 1; k > 0; k--) {
                least[k] = max_float(least[k - 1], min_float(least[k], sum));
            }
            least[0] = min_float(least[0], sum);
        }
    }
    return least[KEPT - 1];
}

double tube_length_for(tube_source *source, int64_t count, double most) {
    survey_for(source, count, most);
    const double length = source->near.count > count ? sum_of_rank(&source->near, (int32_t)count) /
                                                           source->world->boxes.view->scale
                                                     : INFINITY;
    const search *task = source->task;
    return min_double(max_double(length, search_distance(task, task->start, task->goal)),
                      min_double(most, source->surveyed));
}

static int32_t keep_sample(const tube_source *source, int32_t *slots, int32_t count,
                           int32_t stride) {
    const search *task = source->task;
    const uint64_t share = UINT64_MAX / (uint64_t)stride;
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        const int32_t location = source->locations->names[slots[i]];
        slots[kept] = slots[i];
        kept += random_mix((uint64_t)location) <= share || oracle_is_end(&task->oracle, location);
    }
    return kept;
}

bool tube_cut(tube *made, const tube_source *source, double length, int32_t stride) {
    search *task = source->task;
    const float bound =
        tube_bound(source, max_double(length, search_distance(task, task->start, task->goal)));
    int32_t *slots = ARENA_ARRAY(task->scratch, int32_t, (int64_t)source->near.count + GROUP_SIZE);
    if (slots == NULL || !search_work(task, source->near.count / 16)) {
        return false;
    }
    const int32_t all = source->world->vectors->slots_under(&source->near, bound, slots);
    const int32_t count = stride > 1 ? keep_sample(source, slots, all, stride) : all;
    packed_tree *tree = &made->locations;
    made->is_tiled = repays_tiles(task, count);
    if ((made->is_tiled &&
         !packed_tree_tile(source->locations, slots, count, task->scratch, &task->timer)) ||
        !packed_tree_select(tree, source->locations, slots, count, task->scratch, &task->timer)) {
        return false;
    }
    for (int32_t slot = 0; slot < count; slot++) {
        made->ends[0] = tree->names[slot] == task->start ? slot : made->ends[0];
        made->ends[1] = tree->names[slot] == task->goal ? slot : made->ends[1];
    }
    return true;
}
