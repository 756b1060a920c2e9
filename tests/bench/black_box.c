/* A plug-in for the benchmarks. It tests the file's segments in plain doubles, and a ball around
 * (0.5, 0.5, ...) whose radius is its argument. With PAIRS it takes batches, and prints how many.
 */
#include <lacas_plugin.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct run_state {
    double radius;
    int64_t batches; /* so use one thread */
} run_state;

static int32_t open_run(const char *argument, void **run, lacas_plugin_error *error) {
    (void)error;
    run_state *state = malloc(sizeof *state);
    if (state == NULL) {
        return -1;
    }
    *state = (run_state){strtod(argument, NULL), 0};
    *run = state;
    return 0;
}

static void close_run(void *run) {
    (void)printf("%.0f\n", (double)((const run_state *)run)->batches);
    free(run);
}

static double turn(const double *a, const double *b, const double *c) {
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

static bool misses_ball(const double *a, const double *b, int32_t dimensions, double radius) {
    double length = 0;
    double along = 0;
    double apart = 0;
    for (int32_t axis = 0; axis < dimensions; axis++) {
        length += (b[axis] - a[axis]) * (b[axis] - a[axis]);
        along += (b[axis] - a[axis]) * (0.5 - a[axis]);
        apart += (0.5 - a[axis]) * (0.5 - a[axis]);
    }
    const double share = along <= 0 ? 0 : along >= length ? 1 : along / length;
    return apart - share * (2 * along - share * length) > radius * radius;
}

static int32_t allows(void *run, const lacas_plugin_world *world, int64_t from, int64_t to,
                      lacas_plugin_error *error) {
    (void)error;
    const double radius = ((const run_state *)run)->radius;
    const double *a = world->points + from * world->dimensions;
    const double *b = world->points + to * world->dimensions;
    for (int64_t i = 0; i < world->segment_count; i++) {
        const double *wall = world->segments + 4 * i;
        if (turn(a, b, wall) * turn(a, b, wall + 2) <= 0 &&
            turn(wall, wall + 2, a) * turn(wall, wall + 2, b) <= 0) {
            return 0;
        }
    }
    return radius == 0 || misses_ball(a, b, world->dimensions, radius);
}

#ifdef PAIRS
static int32_t allows_pairs(void *run, const lacas_plugin_world *world, const int64_t *from,
                            const int64_t *to, int64_t count, uint8_t *allowed,
                            lacas_plugin_error *error) {
    ((run_state *)run)->batches++;
    for (int64_t i = 0; i < count; i++) {
        allowed[i] = (uint8_t)allows(run, world, from[i], to[i], error);
    }
    return 0;
}
#else
#define allows_pairs NULL
#endif

const lacas_plugin lacas_oracle_plugin = {
    .version = LACAS_PLUGIN_VERSION,
    .symmetric = true,
    .open_run = open_run,
    .close_run = close_run,
    .connect = allows,
    .connect_pairs = allows_pairs,
};
