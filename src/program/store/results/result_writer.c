#include "program/store/results/result_writer.h"

#include "program/store/hdf5/file_writer.h"
#include "program/store/results/result_columns.h"

#include <stdlib.h>

/* A column that the file lacks is NULL. */
struct result_writer {
    file_writer file;
    growing_dataset *scalars[SCALAR_COLUMNS];
    growing_dataset *offsets[RAGGED_GROUPS];
    growing_dataset *ragged[RAGGED_GROUPS][MOST_IN_GROUP];
    growing_dataset *name;
};

static void declare_group(result_writer *writer, int32_t index) {
    const ragged_group *group = &ragged_groups[index];
    const dataset_spec offsets = {group->offsets_name, VALUE_INTEGER, .width = 1};
    writer->offsets[index] = file_writer_declare(&writer->file, offsets, true);
    for (int32_t i = 0; i < group->count; i++) {
        writer->ragged[index][i] = file_writer_declare(&writer->file, group->columns[i].spec, true);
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

result_writer *result_writer_open(const char *path, const result_file_info *info,
                                  pthread_mutex_t *hdf5_mutex, failure *why) {
    result_writer *writer = calloc(1, sizeof *writer);
    if (writer == NULL) {
        (void)FAIL_MEMORY(why);
        return NULL;
    }
    declare(writer, result_file_parts(info));
    /* Release 0.1.0 would call such rows faulty, or continue the file with rows that have paths. */
    writer->file.format_version = info->omits_paths ? 2 : 1;
    if (!file_writer_open(&writer->file, path, FILE_RESULTS, &info->attributes, hdf5_mutex, why) ||
        !append_offsets(writer, why)) {
        result_writer_close(writer);
        return NULL;
    }
    return writer;
}

bool result_writer_add(result_writer *writer, const result_row *row, failure *why) {
    file_writer *file = &writer->file;
    bool ok = writer->name == NULL ||
              file_writer_append(file, writer->name, row->name != NULL ? row->name : "", 1, why);
    for (int32_t i = 0; ok && i < SCALAR_COLUMNS; i++) {
        uint8_t stored[8];
        result_get(row, &scalar_columns[i], stored);
        ok = writer->scalars[i] == NULL ||
             file_writer_append(file, writer->scalars[i], stored, 1, why);
    }
    for (int32_t index = 0; index < RAGGED_GROUPS; index++) {
        const ragged_group *group = &ragged_groups[index];
        for (int32_t i = 0; ok && i < group->count && writer->offsets[index] != NULL; i++) {
            ok = file_writer_append(file, writer->ragged[index][i],
                                    result_items(row, &group->columns[i]),
                                    result_length(row, group), why);
        }
    }
    return ok && append_offsets(writer, why);
}

bool result_writer_publish(result_writer *writer, failure *why) {
    return file_writer_publish(&writer->file, why);
}

void result_writer_close(result_writer *writer) {
    if (writer != NULL) {
        file_writer_close(&writer->file);
        free(writer);
    }
}
