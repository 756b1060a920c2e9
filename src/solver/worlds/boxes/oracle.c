#include "solver/worlds/boxes/oracle.h"

#include "solver/geometry/cuboid.h"
#include "solver/spatial/packed_tree.h"

/* A ray goes over so many boxes sooner than it could pass over some. */
enum { MOST_WITHOUT_TREE = 64 };

static void *build_index(search *task, arena *memory) {
    const lacas_world *given = &task->world->description;
    const int32_t count = task->count > 0 ? (int32_t)given->box_count : 0;
    const bool is_flat = count <= MOST_WITHOUT_TREE;
    cuboid_index *boxes = ARENA_ARRAY(memory, cuboid_index, 1);
    space_frame *view = ARENA_ARRAY(memory, space_frame, 1);
    if (view == NULL) {
        return NULL;
    }
    space_frame_fit(view, task->coordinates, task->count, task->dimensions, &task->world->span);
    packed_tree flat;
    if (!packed_tree_of_boxes(&flat, view, &task->world->span, given->boxes, count,
                              is_flat ? memory : task->scratch, &task->timer)) {
        return NULL;
    }
    *boxes = (cuboid_index){view, flat, given->boxes};
    return is_flat || packed_tree_arrange(&boxes->tree, &flat, memory, task->scratch, &task->timer)
               ? boxes
               : NULL;
}

const void *boxes_open_index(search *task) {
    const cuboid_index *boxes = search_share(task, PART_ORACLE, build_index);
    box_oracle *own = boxes != NULL ? ARENA_ARRAY(task->scratch, box_oracle, 1) : NULL;
    if (own != NULL) {
        *own = (box_oracle){*boxes, task->vectors->cuboids, &task->world->span};
    }
    return own;
}

static bool is_in_span(const extent *span, const double *at, int32_t dimensions) {
    bool is_inside = true;
    for (int32_t axis = 0; axis < dimensions; axis++) {
        is_inside &= (at[axis] >= span->low[axis]) & (at[axis] <= span->high[axis]);
    }
    return is_inside;
}

bool boxes_sees(oracle *self, const double *from, const double *to) {
    const box_oracle *own = box_oracle_of(self);
    const lacas_world *world = self->world;
    const int32_t dimensions = world->dimensions;
    if (is_in_span(own->span, from, dimensions) && is_in_span(own->span, to, dimensions)) {
        return own->vectors->step_is_clear(&own->boxes, from, to, self->timer);
    }
    for (int64_t i = 0; i < world->box_count; i++) {
        if (!deadline_allows(self->timer, 2) ||
            step_meets_cuboid(from, to, world->boxes + 2 * i * dimensions, dimensions)) {
            return false;
        }
    }
    return true;
}

void boxes_decide(oracle *self, int32_t from, const int32_t *to, int32_t count, uint8_t *allowed) {
    const box_oracle *own = box_oracle_of(self);
    if (count == 1) {
        allowed[0] = own->vectors->step_is_clear(&own->boxes, oracle_at(self, from),
                                                 oracle_at(self, to[0]), self->timer);
    } else {
        own->vectors->steps_are_clear(&own->boxes, self->world->points, from, to, count, allowed,
                                      self->timer);
    }
}
