#include "solver/api/arguments.h"

#include "solver/search/algorithms.h"
#include "solver/worlds/kinds.h"

#include <string.h>

/* The structures of the first release ended with `context`. */
#define FIRST_SIZE(type) (offsetof(type, context) + sizeof(void *))

/* A cost divided by a wider one could underflow. Keeping to this keeps to those too. */
#define WIDEST_GAP 1e100

static void copy_defaults(void *to, size_t size, const void *defaults, size_t known_size) {
    memset(to, 0, size);
    memcpy(to, defaults, size < known_size ? size : known_size);
}

void lacas_world_init(lacas_world *world, size_t size) {
    const lacas_world defaults = {.struct_size = size, .dimensions = 2};
    copy_defaults(world, size, &defaults, sizeof defaults);
}

void lacas_options_init(lacas_options *options, size_t size) {
    const lacas_options defaults = {
        .struct_size = size,
        .time_limit = 30,
        .max_iterations = LACAS_NO_LIMIT,
        .memory_limit = INT64_C(4) << 30,
        .batch_size = 10,
        .reinsert = true,
        .rolling = true,
        .neighbors = 10,
        .radius = 0.1,
        .step = 0.1,
        .max_step = INFINITY,
    };
    copy_defaults(options, size, &defaults, sizeof defaults);
}

void lacas_plan_init(lacas_plan *plan, size_t size) {
    const lacas_plan defaults = {
        .struct_size = size, .query_count = 1, .index_limit = INT64_C(2) << 30};
    copy_defaults(plan, size, &defaults, sizeof defaults);
}

static const char *world_problem(const lacas_world *world) {
    const world_kind *kind = world_kind_of((int32_t)world->oracle);
    if (kind == NULL) {
        return "the oracle is unknown";
    }
    if (world->dimensions < 2 || world->dimensions > LACAS_MAX_DIMENSIONS) {
        return "a location must have from 2 to 64 dimensions";
    }
    if (world->dimensions > 2 && !kind->has_any_dimension) {
        return "segments, grids and polygons have two dimensions; boxes and callbacks may have "
               "more";
    }
    const char *problem = world->point_count < 0                            ? NEGATIVE_COUNT
                          : world->point_count > 0 && world->points == NULL ? MISSING_ARRAY
                                                                            : NULL;
    for (int32_t i = 0; problem == NULL && world_kind_of(i) != NULL; i++) {
        problem = world_kind_of(i)->field_problem(world, i == (int32_t)world->oracle);
    }
    return problem;
}

const char *accept_world(const lacas_world *given, lacas_world *world) {
    *world = lacas_default_world();
    if (given == NULL || given->struct_size < FIRST_SIZE(lacas_world) ||
        given->struct_size > sizeof *world) {
        return "the world does not come from lacas_default_world of this or an earlier release";
    }
    memcpy(world, given, given->struct_size);
    return world_problem(world);
}

static const char *options_problem(const lacas_options *options, lacas_oracle type) {
    const algorithm *chosen = algorithm_of((int32_t)options->algorithm);
    if (chosen == NULL || world_kind_of((int32_t)type) == NULL ||
        lacas_order_name((int32_t)options->order) == NULL ||
        lacas_vector_name((int32_t)options->vector) == NULL) {
        return "the algorithm, oracle, order or vector choice is unknown";
    }
    if (options->vector > lacas_best_vector()) {
        return "this processor cannot run the chosen vector kernels";
    }
    if (!(options->time_limit > 0) || options->max_iterations < 1 || options->memory_limit < 1) {
        return "the time, iteration and memory limits must be positive";
    }
    if (options->batch_size < 1 || options->neighbors < 1 || !(options->radius > 0) ||
        !(options->step > 0)) {
        return "the batch size, neighbors, radius and step must be positive";
    }
    if (!(options->gap >= 0 && options->gap < INFINITY) || !(options->max_step > 0)) {
        return "the gap must be finite and not negative, and the longest step must be positive";
    }
    if (chosen->samples_points && world_kind_of((int32_t)type)->oracle.sees == NULL) {
        return "this algorithm samples points of its own, and a callback or plug-in oracle "
               "answers only for the given locations";
    }
    return NULL;
}

const char *accept_options(const lacas_options *given, lacas_oracle type, lacas_options *options) {
    if (given == NULL || given->struct_size != sizeof *options) {
        *options = lacas_default_options();
    }
    if (given != NULL) {
        if (given->struct_size < FIRST_SIZE(lacas_options) ||
            given->struct_size > sizeof *options) {
            return "the options do not come from lacas_default_options of this or an earlier "
                   "release";
        }
        memcpy(options, given, given->struct_size);
    }
    const char *problem = options_problem(options, type);
    options->gap = min_double(options->gap, WIDEST_GAP);
    return problem;
}

const char *lacas_options_problem(const lacas_options *options, lacas_oracle type) {
    lacas_options accepted;
    return accept_options(options, type, &accepted);
}

bool accept_plan(const lacas_plan *given, lacas_plan *plan) {
    *plan = lacas_default_plan();
    if (given == NULL || given->struct_size < offsetof(lacas_plan, index_limit) + sizeof(int64_t) ||
        given->struct_size > sizeof *plan) {
        return false;
    }
    memcpy(plan, given, given->struct_size);
    plan->start_count = min_int64(plan->start_count, LACAS_MAX_POINTS);
    plan->goal_count = min_int64(plan->goal_count, LACAS_MAX_POINTS);
    return plan->query_count > 0 && plan->start_count >= 0 && plan->goal_count >= 0 &&
           plan->index_limit >= 0 && lacas_index_name((int32_t)plan->index) != NULL;
}

bool worlds_are_alike(const lacas_world *first, const lacas_world *second) {
    return first->oracle == second->oracle && first->dimensions == second->dimensions &&
           first->boxes == second->boxes && first->box_count == second->box_count &&
           first->points == second->points && first->point_count == second->point_count &&
           first->segments == second->segments && first->segment_count == second->segment_count &&
           first->cells == second->cells && first->grid_height == second->grid_height &&
           first->grid_width == second->grid_width && first->vertices == second->vertices &&
           first->ring_offsets == second->ring_offsets &&
           first->polygon_offsets == second->polygon_offsets &&
           first->polygon_count == second->polygon_count;
}
