#include "program/store/instances/instance_writer.h"

#include "program/store/hdf5/file_writer.h"
#include "program/worlds/kinds.h"

#include <stdlib.h>

typedef struct growing_array {
    const world_array *array;
    growing_dataset *items, *divider; /* no divider where the parent serves */
    int64_t total;                    /* items so far */
} growing_array;

struct instance_writer {
    file_writer file;
    growing_array arrays[1 + MOST_OBSTACLE_ARRAYS];
    int32_t array_count;
    growing_dataset *start, *goal, *world, *name, *point_ids;
};

static growing_dataset *declare_list(instance_writer *writer, const char *name) {
    return file_writer_declare(&writer->file, (dataset_spec){name, VALUE_INTEGER, .width = 1},
                               true);
}

static growing_dataset *declare_texts(instance_writer *writer, const char *name) {
    return file_writer_declare(&writer->file, (dataset_spec){name, VALUE_TEXT, .width = 1}, false);
}

static void declare(instance_writer *writer, const lacas_world *model,
                    instance_writer_settings settings) {
    file_writer *file = &writer->file;
    file->format_version = kind_of(model)->format_version;
    file->dimensions = model->dimensions;
    for (int32_t i = 0; kind_array(kind_of(model), i) != NULL; i++) {
        const world_array *array = kind_array(kind_of(model), i);
        const dataset_spec divider = {array->divider, VALUE_INTEGER,
                                      .width = array->division == DIVIDED_BY_SHAPES ? 2 : 1};
        growing_array *next = &writer->arrays[writer->array_count++];
        next->array = array;
        next->items = file_writer_declare(file, world_array_spec(array, model->dimensions),
                                          settings.compress || array->items.type != VALUE_REAL);
        next->divider =
            array->division != DIVIDED_BY_PARENT ? file_writer_declare(file, divider, true) : NULL;
    }
    writer->start = declare_list(writer, "start");
    writer->goal = declare_list(writer, "goal");
    writer->world = declare_list(writer, "world");
    writer->name = settings.has_names ? declare_texts(writer, "name") : NULL;
    writer->point_ids = settings.has_ids ? declare_texts(writer, "point_ids") : NULL;
}

static bool append_offsets(instance_writer *writer, failure *why) {
    bool ok = true;
    for (const growing_array *next = writer->arrays;
         ok && next < writer->arrays + writer->array_count; next++) {
        ok = next->array->division != DIVIDED_BY_OFFSETS ||
             file_writer_append(&writer->file, next->divider, &next->total, 1, why);
    }
    return ok;
}

static bool begin_offsets(instance_writer *writer, failure *why) {
    const int64_t zero = 0;
    bool ok = append_offsets(writer, why);
    for (int32_t i = 0; ok && i < writer->array_count; i++) {
        ok = !writer->arrays[i].array->is_parent ||
             file_writer_append(&writer->file, writer->arrays[i].items, &zero, 1, why);
    }
    return ok;
}

/* A parent's offsets go on from the items that earlier worlds gave its child. */
static bool append_items(file_writer *file, const growing_array *next, const void *items,
                         int64_t count, failure *why) {
    if (!next->array->is_parent) {
        return file_writer_append(file, next->items, items, count, why);
    }
    bool ok = true;
    for (int64_t i = 1; ok && i <= count; i++) {
        const int64_t offset = next[1].total + ((const int64_t *)items)[i];
        ok = file_writer_append(file, next->items, &offset, 1, why);
    }
    return ok;
}

instance_writer *instance_writer_open(const char *path, const lacas_world *model,
                                      instance_writer_settings settings, failure *why) {
    instance_writer *writer = calloc(1, sizeof *writer);
    if (writer == NULL) {
        (void)FAIL_MEMORY(why);
        return NULL;
    }
    declare(writer, model, settings);
    if (!file_writer_open(&writer->file, path, FILE_INSTANCES, settings.attributes, NULL, why) ||
        !begin_offsets(writer, why)) {
        instance_writer_close(writer);
        return NULL;
    }
    return writer;
}

bool instance_writer_add_world(instance_writer *writer, const lacas_world *world, failure *why) {
    file_writer *file = &writer->file;
    bool ok = true;
    for (growing_array *next = writer->arrays; ok && next < writer->arrays + writer->array_count;
         next++) {
        const array_shape shape = world_array_shape(next->array, world);
        ok = append_items(file, next, world_array_data(next->array, world),
                          array_shape_items(shape), why) &&
             (next->array->division != DIVIDED_BY_SHAPES ||
              file_writer_append(file, next->divider, &shape, 1, why));
        next->total += array_shape_items(shape);
    }
    return ok && append_offsets(writer, why);
}

bool instance_writer_add_id(instance_writer *writer, const char *id, failure *why) {
    return file_writer_append(&writer->file, writer->point_ids, id, 1, why);
}

bool instance_writer_add_instance(instance_writer *writer, int64_t world, int64_t start,
                                  int64_t goal, const char *name, failure *why) {
    file_writer *file = &writer->file;
    return file_writer_append(file, writer->world, &world, 1, why) &&
           file_writer_append(file, writer->start, &start, 1, why) &&
           file_writer_append(file, writer->goal, &goal, 1, why) &&
           (writer->name == NULL || file_writer_append(file, writer->name, name, 1, why));
}

bool instance_writer_publish(instance_writer *writer, failure *why) {
    return file_writer_publish(&writer->file, why);
}

void instance_writer_close(instance_writer *writer) {
    if (writer != NULL) {
        file_writer_close(&writer->file);
        free(writer);
    }
}
