#include "program/store/results/result_writer.h"

#include "program/store/hdf5/file_writer.h"
#include "program/store/results/result_columns.h"

#include <inttypes.h>
#include <stdlib.h>

/* Not a multiple of 512, or the columns of the stage would compete for the same lines of cache. */
enum { STAGED_ROWS = 136 };

/* A column that the file lacks is NULL. */
struct result_writer {
    file_writer file;
    growing_dataset *scalars[SCALAR_COLUMNS];
    growing_dataset *offsets[RAGGED_GROUPS];
    growing_dataset *ragged[RAGGED_GROUPS][MOST_IN_GROUP];
    growing_dataset *name;

    /* What has one value in each row is gathered here, and passed on in bulk. */
    int64_t staged_scalars[SCALAR_COLUMNS][STAGED_ROWS];
    int64_t staged_offsets[RAGGED_GROUPS][STAGED_ROWS];
    int64_t staged_count;
    int64_t item_counts[RAGGED_GROUPS];
};

static void declare_group(result_writer *writer, int32_t index) {
    const ragged_group *group = &ragged_groups[index];
    const dataset_spec offsets = {group->offsets_name, VALUE_INTEGER, .width = 1};
    writer->offsets[index] = file_writer_declare(&writer->file, offsets, true);
    for (int32_t i = 0; i < group->count; i++) {
        writer->ragged[index][i] = file_writer_declare(
            &writer->file, result_spec(&group->columns[i], writer->file.dimensions), true);
    }
}

static void declare(result_writer *writer, uint32_t parts) {
    file_writer *file = &writer->file;
    for (int32_t i = 0; i < SCALAR_COLUMNS; i++) {
        if (result_has(parts, &scalar_columns[i])) {
            writer->scalars[i] = file_writer_declare(file, scalar_columns[i].spec, true);
        }
    }
    for (int32_t group = 0; group < RAGGED_GROUPS; group++) {
        if (result_has(parts, &ragged_groups[group].columns[0])) {
            declare_group(writer, group);
        }
    }
    if ((parts & RESULT_NAMES) != 0) {
        writer->name =
            file_writer_declare(file, (dataset_spec){"name", VALUE_TEXT, .width = 1}, false);
    }
}

static bool append_offsets(result_writer *writer, failure *why) {
    bool ok = true;
    for (int32_t group = 0; ok && group < RAGGED_GROUPS; group++) {
        ok = writer->offsets[group] == NULL ||
             file_writer_append_offset(&writer->file, writer->offsets[group],
                                       writer->ragged[group][0], why);
    }
    return ok;
}

/* Release 0.1.0 would call such rows faulty, or continue the file with rows of another problem. */
static bool is_beyond_first_format(const result_file_info *info) {
    const attributes *run = &info->attributes;
    return info->omits_paths || info->dimensions > PLANE ||
           strtod(attributes_get_or(run, "gap", "0"), NULL) > 0 ||
           strcmp(attributes_get_or(run, "max_step", "none"), "none") != 0;
}

result_writer *result_writer_open(const char *path, const result_file_info *info,
                                  pthread_mutex_t *hdf5_mutex, failure *why) {
    result_writer *writer = calloc(1, sizeof *writer);
    if (writer == NULL) {
        (void)FAIL_MEMORY(why);
        return NULL;
    }
    writer->file.format_version = is_beyond_first_format(info) ? 2 : 1;
    writer->file.dimensions = info->dimensions;
    declare(writer, result_file_parts(info));
    if (!file_writer_open(&writer->file, path, FILE_RESULTS, &info->attributes, hdf5_mutex, why) ||
        !append_offsets(writer, why)) {
        result_writer_close(writer);
        return NULL;
    }
    return writer;
}

static bool clear_stage(result_writer *writer, failure *why) {
    const int64_t count = writer->staged_count;
    bool ok = true;
    writer->staged_count = 0;
    for (int32_t i = 0; ok && i < SCALAR_COLUMNS; i++) {
        ok =
            writer->scalars[i] == NULL || file_writer_append(&writer->file, writer->scalars[i],
                                                             writer->staged_scalars[i], count, why);
    }
    for (int32_t i = 0; ok && i < RAGGED_GROUPS; i++) {
        ok =
            writer->offsets[i] == NULL || file_writer_append(&writer->file, writer->offsets[i],
                                                             writer->staged_offsets[i], count, why);
    }
    return ok;
}

bool result_writer_add(result_writer *writer, const result_row *row, failure *why) {
    file_writer *file = &writer->file;
    if (row->result.path_length > 0 && row->dimensions != file->dimensions) {
        return FAIL(why, "the path of instance %" PRId64 " has %d dimensions, and not %d",
                    row->instance, row->dimensions, file->dimensions);
    }
    const int64_t at = writer->staged_count++;
    bool ok = writer->name == NULL ||
              file_writer_append(file, writer->name, row->name != NULL ? row->name : "", 1, why);
    for (int32_t i = 0; i < SCALAR_COLUMNS; i++) {
        int64_t *staged = writer->staged_scalars[i];
        const bool is_byte = scalar_columns[i].spec.type == VALUE_BYTE;
        result_get(row, &scalar_columns[i],
                   is_byte ? (void *)((uint8_t *)staged + at) : staged + at);
    }
    for (int32_t index = 0; index < RAGGED_GROUPS; index++) {
        const ragged_group *group = &ragged_groups[index];
        const int64_t length = writer->offsets[index] != NULL ? result_length(row, group) : 0;
        for (int32_t i = 0; ok && length > 0 && i < group->count; i++) {
            ok = file_writer_append(file, writer->ragged[index][i],
                                    result_items(row, &group->columns[i]), length, why);
        }
        writer->staged_offsets[index][at] = writer->item_counts[index] += length;
    }
    return ok && (writer->staged_count < STAGED_ROWS || clear_stage(writer, why));
}

bool result_writer_annotate(result_writer *writer, const attributes *list, failure *why) {
    return file_writer_annotate(&writer->file, list, why);
}

bool result_writer_publish(result_writer *writer, failure *why) {
    return clear_stage(writer, why) && file_writer_publish(&writer->file, why);
}

void result_writer_close(result_writer *writer) {
    if (writer != NULL) {
        file_writer_close(&writer->file);
        free(writer);
    }
}
