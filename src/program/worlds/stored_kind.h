/* What the program knows of a kind of world. Each is a folder here, and a row in kinds.c. */
#ifndef LACAS_PROGRAM_WORLDS_STORED_KIND_H
#define LACAS_PROGRAM_WORLDS_STORED_KIND_H

#include "lacas_plugin.h"
#include "program/drawing/canvas.h"
#include "program/worlds/world_array.h"

enum { MOST_OBSTACLE_ARRAYS = 4, DESCRIPTION_SIZE = 80 };

/* A step of a path. An end that is no location has the index -1. */
typedef struct path_step {
    int64_t from, to;
    const double *a, *b;         /* their coordinates */
    bool from_is_end, to_is_end; /* of the whole path, which may use a gap that others may not */
} path_step;

/* For the kinds that lie in the plane. */
static inline segment step_line(path_step step) {
    return (segment){{step.a[0], step.a[1]}, {step.b[0], step.b[1]}};
}

typedef struct stored_kind {
    lacas_oracle oracle;

    /* The plain checker of `verify`: 1 if it allows a step, 0 if not, and negative on failure. */
    int32_t (*allows)(const lacas_world *world, path_step step);
    /* Optional: what `allows` finds as the `context` of a valid world. One block for `free`, or
     * NULL when out of memory. */
    void *(*prepare)(const lacas_world *world);
    /* Optional: what a valid world needs beside coordinates in range. */
    bool (*is_sound)(const lacas_world *world);

    /* The rest is for kinds that instance files hold. A file has the kind if it has the first
     * array. */
    world_array arrays[MOST_OBSTACLE_ARRAYS];
    int32_t array_count;
    int32_t format_version;       /* the first that has the kind */
    const char *const *misnomers; /* names that people give that array by mistake, then NULL */
    const char *noun;             /* for one of what world_array_count counts */

    void (*describe)(const lacas_world *world, char text[DESCRIPTION_SIZE]);
    void (*show_to_plugin)(const lacas_world *world, lacas_plugin_world *shown);
    int32_t plugin_version; /* optional: earlier plug-ins do not know its fields */

    /* Pictures are of the plane, so these get a projection of a world with more dimensions. The
     * extent is optional, and is shown beside the locations. */
    box (*extent)(const lacas_world *world);
    bool (*draw)(canvas *view, const lacas_world *world); /* false when out of memory */
    bool is_solid;                                        /* so it is drawn under the locations */
    bool y_down;
} stored_kind;

#endif
