#include "program/store/instances/instance_writer.h"

#include "program/store/hdf5/file_writer.h"

#include <stdlib.h>

struct instance_writer {
    file_writer file;
    growing_dataset *points, *point_offsets;
    growing_dataset *segments, *segment_offsets; /* NULL in a file of grids */
    growing_dataset *grids, *grid_shapes;
    growing_dataset *start, *goal, *world, *name;
};

static growing_dataset *declare_list(instance_writer *writer, const char *name) {
    return file_writer_declare(&writer->file, (dataset_spec){name, VALUE_INTEGER, .width = 1},
                               true);
}

static void declare(instance_writer *writer, instance_writer_settings settings) {
    file_writer *file = &writer->file;
    writer->points = file_writer_declare(file, (dataset_spec){"points", VALUE_REAL, .width = 2},
                                         settings.compress);
    writer->point_offsets = declare_list(writer, "point_offsets");
    if (settings.oracle == LACAS_ORACLE_GRID) {
        writer->grids =
            file_writer_declare(file, (dataset_spec){"grids", VALUE_BYTE, .width = 1}, true);
        writer->grid_shapes = file_writer_declare(
            file, (dataset_spec){"grid_shapes", VALUE_INTEGER, .width = 2}, true);
    } else {
        writer->segments = file_writer_declare(
            file, (dataset_spec){"segments", VALUE_REAL, .width = 4}, settings.compress);
        writer->segment_offsets = declare_list(writer, "segment_offsets");
    }
    writer->start = declare_list(writer, "start");
    writer->goal = declare_list(writer, "goal");
    writer->world = declare_list(writer, "world");
    if (settings.has_names) {
        writer->name =
            file_writer_declare(file, (dataset_spec){"name", VALUE_TEXT, .width = 1}, false);
    }
}

static bool append_offsets(instance_writer *writer, failure *why) {
    return file_writer_append_offset(&writer->file, writer->point_offsets, writer->points, why) &&
           (writer->segments == NULL ||
            file_writer_append_offset(&writer->file, writer->segment_offsets, writer->segments,
                                      why));
}

instance_writer *instance_writer_open(const char *path, instance_writer_settings settings,
                                      failure *why) {
    instance_writer *writer = calloc(1, sizeof *writer);
    if (writer == NULL) {
        (void)FAIL_MEMORY(why);
        return NULL;
    }
    declare(writer, settings);
    if (!file_writer_open(&writer->file, path, FILE_INSTANCES, settings.attributes, NULL, why) ||
        !append_offsets(writer, why)) {
        instance_writer_close(writer);
        return NULL;
    }
    return writer;
}

bool instance_writer_add_world(instance_writer *writer, const lacas_world *world, failure *why) {
    file_writer *file = &writer->file;
    const int64_t shape[] = {world->grid_height, world->grid_width};
    const bool obstacles_added =
        writer->segments != NULL
            ? file_writer_append(file, writer->segments, world->segments, world->segment_count, why)
            : file_writer_append(file, writer->grids, world->cells, shape[0] * shape[1], why) &&
                  file_writer_append(file, writer->grid_shapes, shape, 1, why);
    return obstacles_added &&
           file_writer_append(file, writer->points, world->points, world->point_count, why) &&
           append_offsets(writer, why);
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
