/* The interface of an oracle plug-in, for `lacas solve --oracle ./mine.so`.
 *
 * A plug-in is a shared library that defines `lacas_oracle_plugin`. It needs this header alone, and
 * does not link with liblacas. Later releases load plug-ins of every earlier version. */
#ifndef LACAS_PLUGIN_H
#define LACAS_PLUGIN_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LACAS_PLUGIN_VERSION 2

/* A function fails by returning a negative number, after writing the cause here. The run then ends
 * with that message, and keeps the rows that were finished. */
typedef struct lacas_plugin_error {
    char message[256];
} lacas_plugin_error;

/* One world of the instance file. The plug-in alone decides about steps: obstacles in the file
 * count only as far as it tests them. Later versions may add fields at the end. */
typedef struct lacas_plugin_world {
    int64_t index;        /* in the file, from 0 */
    int32_t dimensions;   /* always 2 for a plug-in of version 1 */
    const double *points; /* location by location: x y, x y, ... in the plane; all finite */
    int64_t point_count;
    const double *segments; /* x1 y1 x2 y2, ... */
    int64_t segment_count;
    const uint8_t *cells; /* row by row; NULL without a grid */
    int64_t grid_height;
    int64_t grid_width;

    /* From version 2 on. As in lacas_world: `segments` are then walls among the polygons. */
    const double *vertices; /* x y, x y, ... */
    int64_t vertex_count;
    const int64_t *ring_offsets; /* ring_count + 1 of them, from 0 to vertex_count */
    int64_t ring_count;
    const int64_t *polygon_offsets; /* polygon_count + 1 of them; NULL in other kinds of world */
    int64_t polygon_count;
    const double *boxes; /* box by box: the low corner, then the high one */
    int64_t box_count;
} lacas_plugin_world;

/* Only `version` is required, and `connect` or `connect_pairs`. */
typedef struct lacas_plugin {
    int32_t version; /* LACAS_PLUGIN_VERSION */
    bool symmetric;  /* a step is allowed both ways or neither */

    /* Called once, with the text of --oracle-arg or "". All threads share `*run`. */
    int32_t (*open_run)(const char *argument, void **run, lacas_plugin_error *error);
    void (*close_run)(void *run);

    /* Called when a thread turns to a world. Only that thread uses `*state`, which starts as `run`.
     * The world's arrays are valid in every call but close_world. */
    int32_t (*open_world)(void *run, const lacas_plugin_world *world, void **state,
                          lacas_plugin_error *error);
    void (*close_world)(void *state);

    /* Returns 1 if the step between two locations is allowed, and 0 if not. The same question must
     * always get the same answer. */
    int32_t (*connect)(void *state, const lacas_plugin_world *world, int64_t from, int64_t to,
                       lacas_plugin_error *error);

    /* Answers `count` steps from one location, as 1 or 0 in `allowed`, and returns 0. */
    int32_t (*connect_many)(void *state, const lacas_plugin_world *world, int64_t from,
                            const int64_t *to, int64_t count, uint8_t *allowed,
                            lacas_plugin_error *error);

    /* From version 2 on. Answers the `count` steps from `from[i]` to `to[i]` likewise. `auto`
     * gathers large batches for it, and so asks about somewhat more pairs. */
    int32_t (*connect_pairs)(void *state, const lacas_plugin_world *world, const int64_t *from,
                             const int64_t *to, int64_t count, uint8_t *allowed,
                             lacas_plugin_error *error);
} lacas_plugin;

#if defined(__GNUC__)
__attribute__((visibility("default")))
#endif
extern const lacas_plugin lacas_oracle_plugin;

#ifdef __cplusplus
}
#endif

#endif
