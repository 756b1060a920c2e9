/* A one-way oracle for tests: a step goes at most 0.4, and never to the left.
 *
 * Its argument is the microseconds that opening a world takes. It logs each opening to the file
 * PROBE_LOG, fails in world PROBE_FAIL, and is slow in world PROBE_SLOW until the file "go" exists.
 */
#include <lacas_plugin.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#ifndef VERSION
#define VERSION LACAS_PLUGIN_VERSION
#endif

static bool is_named_by(const char *variable, const lacas_plugin_world *world) {
    const char *text = getenv(variable);
    return text != NULL && strtol(text, NULL, 10) == world->index;
}

static int32_t open_run(const char *argument, void **run, lacas_plugin_error *error) {
    (void)error;
    *run = (void *)argument;
    return 0;
}

static void log_polygons(FILE *log, const lacas_plugin_world *world) {
    for (int64_t i = 0; i <= world->polygon_count; i++) {
        (void)fprintf(log, " p%d", (int)world->polygon_offsets[i]);
    }
    for (int64_t i = 0; i <= world->ring_count; i++) {
        (void)fprintf(log, " r%d", (int)world->ring_offsets[i]);
    }
    (void)fprintf(log, " x%g w%d", world->vertex_count > 0 ? world->vertices[0] : 0,
                  (int)world->segment_count);
}

static int32_t open_world(void *run, const lacas_plugin_world *world, void **state,
                          lacas_plugin_error *error) {
    const char *path = getenv("PROBE_LOG");
    FILE *log = path != NULL ? fopen(path, "a") : NULL;
    if (log != NULL) {
        (void)fprintf(log, "%d", (int)world->index);
        if (world->polygon_offsets != NULL) {
            log_polygons(log, world);
        }
        (void)fputc('\n', log);
        (void)fclose(log);
    }
    if (is_named_by("PROBE_FAIL", world)) {
        (void)snprintf(error->message, sizeof error->message, "the sensor is offline");
        return -1;
    }
    (void)usleep((useconds_t)strtol(run, NULL, 10));
    *state = malloc(1);
    return *state != NULL ? 0 : -1;
}

static int32_t allows(void *state, const lacas_plugin_world *world, int64_t from, int64_t to,
                      lacas_plugin_error *error) {
    (void)state, (void)error;
    if (is_named_by("PROBE_SLOW", world) && access("go", F_OK) != 0) {
        (void)usleep(200000);
    }
    const double *first = world->points + world->dimensions * from;
    const double *second = world->points + world->dimensions * to;
    double squared = 0;
    for (int32_t axis = 0; axis < world->dimensions; axis++) {
        squared += (second[axis] - first[axis]) * (second[axis] - first[axis]);
    }
    return second[0] >= first[0] && squared <= 0.16;
}

#ifdef MANY
static int32_t allows_many(void *state, const lacas_plugin_world *world, int64_t from,
                           const int64_t *to, int64_t count, uint8_t *allowed,
                           lacas_plugin_error *error) {
    for (int64_t i = 0; i < count; i++) {
        allowed[i] = (uint8_t)allows(state, world, from, to[i], error);
    }
    return 0;
}
#else
#define allows_many NULL
#endif

#ifdef PAIRS
static int32_t allows_pairs(void *state, const lacas_plugin_world *world, const int64_t *from,
                            const int64_t *to, int64_t count, uint8_t *allowed,
                            lacas_plugin_error *error) {
    for (int64_t i = 0; i < count; i++) {
        allowed[i] = (uint8_t)allows(state, world, from[i], to[i], error);
    }
    return 0;
}
#endif

const lacas_plugin lacas_oracle_plugin = {
    .version = VERSION,
    .open_run = open_run,
    .open_world = open_world,
    .close_world = free,
#ifdef PAIRS
    .connect_pairs = allows_pairs,
#else
    .connect = allows,
    .connect_many = allows_many,
#endif
};
