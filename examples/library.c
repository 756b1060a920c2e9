/* Finds the shortest way round a wall.
 *
 *     cc library.c $(pkg-config --cflags --libs lacas) -o library
 */
#include <lacas.h>
#include <stdio.h>

int main(void) {
    const double points[] = {0, 0, 8, 0, 4, 3, 4, -5};
    const double wall[] = {4, -4, 4, 2};

    lacas_world world = lacas_default_world();
    world.points = points;
    world.point_count = 4;
    world.segments = wall;
    world.segment_count = 1;

    lacas_options options = lacas_default_options();
    options.time_limit = 1;

    lacas_solver *solver = lacas_solver_create();
    const lacas_result *result = NULL;
    if (lacas_solver_set_world(solver, &world) != LACAS_OK ||
        lacas_solve(solver, 0, 1, &options, &result) != LACAS_OK) {
        (void)fprintf(stderr, "%s\n", lacas_solver_message(solver));
        lacas_solver_destroy(solver);
        return 1;
    }
    (void)printf("%s, cost %g, by way of", lacas_status_name((int32_t)result->status),
                 result->cost);
    for (int64_t i = 0; i < result->path_length; i++) {
        (void)printf(" %d", (int)result->path[i]);
    }
    (void)printf("\n");
    lacas_solver_destroy(solver);
    return 0;
}
