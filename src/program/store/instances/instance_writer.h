/* Writes an instance file as a stream. It appears at its path only when whole. */
#ifndef LACAS_STORE_INSTANCES_INSTANCE_WRITER_H
#define LACAS_STORE_INSTANCES_INSTANCE_WRITER_H

#include "program/support/attributes.h"
#include "program/support/failure.h"
#include "program/worlds/stored_kind.h"

typedef struct instance_writer instance_writer;

typedef struct instance_writer_settings {
    const attributes *attributes; /* optional */
    bool has_names;
    bool compress;
    bool has_ids;
} instance_writer_settings;

/* Every world must have the kind and the dimensions of `model`. NULL on failure. Replaces a file at
 * `path` in the end, so call output_check first. */
instance_writer *instance_writer_open(const char *path, const lacas_world *model,
                                      instance_writer_settings settings, failure *why);

/* Worlds are numbered from 0 as they are added. */
bool instance_writer_add_world(instance_writer *writer, const lacas_world *world, failure *why);

/* With `has_ids`, call it once for each location of each world, in their order. */
bool instance_writer_add_id(instance_writer *writer, const char *id, failure *why);

bool instance_writer_add_instance(instance_writer *writer, int64_t world, int64_t start,
                                  int64_t goal, const char *name, failure *why);

/* Syncs the file and moves it into place. */
bool instance_writer_publish(instance_writer *writer, failure *why);

/* Accepts NULL. Removes the temporary file if it was not published. */
void instance_writer_close(instance_writer *writer);

#endif
