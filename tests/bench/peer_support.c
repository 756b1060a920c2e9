#include "peer_support.h"

#include "program/batch/source.h"
#include "solver/api/solver.h"
#include "solver/search/world.h"
#include "solver/spatial/kd_query.h"
#include "solver/spatial/segment_index.h"

#include <stdio.h>

static arena segment_memory, tree_memory;

/* The peers' own points lie anywhere in the cube, so the index of boxes is made for all of it. */
static bool visit_among_boxes(peer_case given, void (*visit)(const peer_case *)) {
    double corners[2 * LACAS_MAX_DIMENSIONS];
    lacas_world cube = *given.world;
    for (int32_t i = 0; i < 2 * cube.dimensions; i++) {
        corners[i] = i >= cube.dimensions;
    }
    cube.points = corners;
    cube.point_count = 2;
    lacas_options options = lacas_default_options();
    options.time_limit = INFINITY;
    lacas_solver *solver = lacas_solver_create();
    search task;
    bool ok = lacas_solver_set_world(solver, &cube) == LACAS_OK;
    if (ok) {
        solver_begin_search(solver, &options, &task);
        ok = world_check(task.world, task.vectors, &task.timer) && search_open_oracle(&task);
    }
    if (ok) {
        given.boxes = &task.oracle;
        visit(&given);
    }
    lacas_solver_destroy(solver);
    return ok;
}

bool peer_for_each(const char *instances, const char *results, void (*visit)(const peer_case *)) {
    failure why = {"out of memory"};
    source input = {0};
    result_reader *reader = result_reader_open(results, RESULT_PATHS, &why);
    bool ok = reader != NULL && source_open(&input, instances, (instance_layout){0}, &why);
    for (int64_t i = 0; ok && i < input.info->instance_count; i++) {
        const instance *next = source_instance(&input, i, i + 1, &why);
        const result_row *row = result_reader_row(reader, i, &why);
        deadline timer = {.due = INFINITY};
        segment_index segments;
        arena_reset(&segment_memory, SIZE_MAX / 8);
        ok = next != NULL && row != NULL &&
             segment_index_build(&segments,
                                 (segment_source){(const segment *)next->world->segments,
                                                  (int32_t)next->world->segment_count,
                                                  frame_around((box){{0, 0}, {1, 1}}),
                                                  SEGMENTS_FOR_STEPS, NULL},
                                 kernels_for(LACAS_VECTOR_AUTO), &segment_memory, &timer);
        if (ok && row->result.path_length > 0) {
            const peer_case given = {next->world, next->start, next->goal, &row->result, &segments};
            if (next->world->oracle == LACAS_ORACLE_BOXES) {
                ok = visit_among_boxes(given, visit);
            } else {
                visit(&given);
            }
        }
    }
    (void)fputs(ok ? "" : why.message, stderr);
    source_close(&input);
    result_reader_close(reader);
    return ok;
}

bool peer_is_clear(const peer_case *given, const double *from, const double *to) {
    if (given->boxes != NULL) {
        return oracle_sees(given->boxes, from, to);
    }
    return !segment_index_blocks(given->segments, (segment){{from[0], from[1]}, {to[0], to[1]}},
                                 NULL);
}

double peer_our_tree(const peer_case *given, const int32_t *centers, int64_t count) {
    const kernels *vectors = kernels_for(LACAS_VECTOR_AUTO);
    const double *points = given->world->points;
    const int32_t size = (int32_t)given->world->point_count;
    deadline timer = {.due = INFINITY};
    kd_tree tree;
    kd_query query;
    extent span;
    arena_reset(&tree_memory, SIZE_MAX / 8);
    if (world_measure_space(points, size, 2, LACAS_REASON_POINT_NOT_FINITE, &span, vectors,
                            &timer) != LACAS_REASON_FINISHED ||
        !kd_tree_build(&tree, points, size, 2, &span, vectors, &tree_memory, &timer) ||
        !kd_query_create(&query, &tree, INFINITY, 16, &tree_memory, &timer)) {
        return NAN;
    }
    double sum = 0;
    for (int64_t i = 0; i < count; i++) {
        kd_cursor cursor = KD_CURSOR_START;
        sum += kd_query_next(&query, centers[i], &cursor, 10, 16).keys[9];
    }
    return sum;
}
