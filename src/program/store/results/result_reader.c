#include "program/store/results/result_reader.h"

#include "program/store/hdf5/column.h"
#include "program/store/results/result_columns.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <stdlib.h>

enum { WINDOW_ROWS = 4096, WINDOW_ITEMS = 1 << 18, INSTANCE = 0, STATUS = 1 };

typedef struct ragged_source {
    column offsets;
    dataset data[MOST_IN_GROUP];
    buffer items[MOST_IN_GROUP];
} ragged_source;

struct result_reader {
    char *path;
    hid_t file;
    uint32_t parts;
    column scalars[SCALAR_COLUMNS];
    ragged_source ragged[RAGGED_GROUPS];
    column name;
    result_file_info info;
    result_row *rows; /* the window */
    int64_t first, count;
    buffer names;
};

static hid_t memory_type(value_type type) {
    return type == VALUE_INTEGER ? H5T_NATIVE_INT64
           : type == VALUE_REAL  ? H5T_NATIVE_DOUBLE
                                 : H5T_NATIVE_UINT8;
}

static bool is_wanted(const result_reader *reader, int32_t group) {
    return (reader->parts & (group == 0 ? RESULT_PATHS : RESULT_TRACES)) != 0;
}

static bool open_ragged(result_reader *reader, int32_t index, failure *why) {
    const ragged_group *group = &ragged_groups[index];
    ragged_source *source = &reader->ragged[index];
    bool ok = column_open(&source->offsets, reader->file, reader->path, group->offsets_name,
                          REQUIRED, why) &&
              column_require_length(&source->offsets, reader->info.row_count + 1,
                                    "one more than the rows", why);
    for (int32_t i = 0; ok && i < group->count && is_wanted(reader, index); i++) {
        const dataset_spec *spec = &group->columns[i].spec;
        dataset *data = &source->data[i];
        ok = dataset_open(data, reader->file, reader->path, spec->name, REQUIRED, why) &&
             dataset_require_numbers(data, why) &&
             ((data->rank == 1 + (spec->width > 1) &&
               data->size == source->data[0].size * spec->width &&
               data->shape[0] == source->data[0].size) ||
              dataset_wrong_shape(data, "one row for each item of its group", why)) &&
             dataset_prepare_reading(data, 0, false, why);
    }
    return ok;
}

static bool count_statuses(result_reader *reader, failure *why) {
    result_file_info *info = &reader->info;
    for (int64_t i = 0; i < info->row_count; i++) {
        int64_t status = 0;
        if (!column_index(&reader->scalars[STATUS], i, info->row_count, &status, why)) {
            return false;
        }
        if (status < 0 || status > LACAS_INVALID) {
            return FAIL_DATASET(&reader->scalars[STATUS].data, why,
                                "has an unknown code in row %" PRId64, i);
        }
        info->statuses[status]++;
    }
    return true;
}

static bool open_datasets(result_reader *reader, failure *why) {
    result_file_info *info = &reader->info;
    bool ok = (hdf5_read_attributes(reader->file, &info->attributes) ||
               FAIL_HDF5(why, "%s: cannot read the attributes", reader->path)) &&
              hdf5_check_format(&info->attributes, FILE_RESULTS, reader->path, why);
    for (int32_t i = 0; ok && i < SCALAR_COLUMNS; i++) {
        const bool optional = scalar_columns[i].offset == offsetof(result_row, fingerprint);
        ok = column_open(&reader->scalars[i], reader->file, reader->path,
                         scalar_columns[i].spec.name, optional ? OPTIONAL : REQUIRED, why) &&
             column_require_length(&reader->scalars[i], reader->scalars[INSTANCE].data.size,
                                   "as in 'instance'", why);
    }
    info->row_count = reader->scalars[INSTANCE].data.size;
    ok = ok &&
         (info->row_count <= INT32_MAX ||
          FAIL_DATASET(&reader->scalars[INSTANCE].data, why, "has too many rows")) &&
         column_open_texts(&reader->name, reader->file, reader->path, "name", why) &&
         column_require_length(&reader->name, info->row_count, "as in 'instance'", why);
    info->has_names = dataset_exists(&reader->name.data);
    return ok && open_ragged(reader, 0, why) && open_ragged(reader, 1, why) &&
           count_statuses(reader, why);
}

result_reader *result_reader_open(const char *path, uint32_t parts, failure *why) {
    result_reader *reader = calloc(1, sizeof *reader);
    if (reader == NULL) {
        (void)FAIL_MEMORY(why);
        return NULL;
    }
    reader->parts = parts;
    reader->path = strdup(path);
    reader->rows = malloc(WINDOW_ROWS * sizeof *reader->rows);
    reader->file = hdf5_open(path, why);
    if (reader->file < 0 ||
        !(reader->path == NULL || reader->rows == NULL ? FAIL_MEMORY(why)
                                                       : open_datasets(reader, why))) {
        result_reader_close(reader);
        return NULL;
    }
    return reader;
}

const result_file_info *result_reader_info(const result_reader *reader) {
    return &reader->info;
}

/* Sets the rows' lengths, and shortens the window to what fits the budget. */
static bool measure_ragged(result_reader *reader, int32_t group, int64_t *count, failure *why) {
    ragged_source *source = &reader->ragged[group];
    const bool wanted = is_wanted(reader, group);
    int64_t total = 0;
    for (int64_t i = 0; i < *count; i++) {
        int64_t first = 0;
        int64_t end = 0;
        if (!column_index(&source->offsets, reader->first + i, WINDOW_ROWS, &first, why) ||
            !column_index(&source->offsets, reader->first + i + 1, WINDOW_ROWS, &end, why)) {
            return false;
        }
        if (first < 0 || end < first || (wanted && end > source->data[0].size)) {
            return FAIL_DATASET(&source->offsets.data, why,
                                "goes backwards or too far at row %" PRId64, reader->first + i);
        }
        result_set_length(&reader->rows[i], &ragged_groups[group], end - first);
        total += wanted ? end - first : 0;
        *count = total > WINDOW_ITEMS ? i + 1 : *count;
    }
    return true;
}

static bool load_ragged(result_reader *reader, int32_t index, int64_t count, failure *why) {
    const ragged_group *group = &ragged_groups[index];
    ragged_source *source = &reader->ragged[index];
    int64_t first = 0;
    int64_t end = 0;
    bool ok = column_index(&source->offsets, reader->first, 1, &first, why) &&
              column_index(&source->offsets, reader->first + count, WINDOW_ROWS, &end, why);
    for (int32_t k = 0; ok && k < group->count; k++) {
        const result_column *part = &group->columns[k];
        source->items[k].size = 0;
        char *items = buffer_extend(&source->items[k], end - first, dataset_row_size(&part->spec));
        ok = (items != NULL || FAIL_DATASET(&source->data[k], why, "does not fit in memory")) &&
             dataset_read(&source->data[k], (int64_t[MOST_AXES]){first},
                          (int64_t[MOST_AXES]){end - first, part->spec.width},
                          memory_type(part->spec.type), items, why);
        for (int64_t i = 0; ok && i < count; i++) {
            result_set_items(&reader->rows[i], part, items);
            items += (size_t)result_length(&reader->rows[i], group) * dataset_row_size(&part->spec);
        }
    }
    return ok;
}

static bool load_scalars(result_reader *reader, int64_t count, failure *why) {
    int64_t values[WINDOW_ROWS];
    for (int32_t k = 0; k < SCALAR_COLUMNS; k++) {
        const result_column *scalar = &scalar_columns[k];
        if (!dataset_exists(&reader->scalars[k].data)) {
            continue;
        }
        if (!column_read(&reader->scalars[k], reader->first, count, memory_type(scalar->spec.type),
                         values, why)) {
            return false;
        }
        for (int64_t i = 0; i < count; i++) {
            result_set(&reader->rows[i], scalar,
                       (const char *)values + (size_t)i * dataset_row_size(&scalar->spec));
        }
    }
    return true;
}

static bool load_names(result_reader *reader, int64_t count, failure *why) {
    reader->names.size = 0;
    const bool ok = column_read(&reader->name, reader->first, count, -1, &reader->names, why);
    const char *name = reader->names.data;
    for (int64_t i = 0; ok && i < count; i++) {
        reader->rows[i].name = name;
        name += strlen(name) + 1;
    }
    return ok;
}

static bool load_window(result_reader *reader, int64_t first, failure *why) {
    int64_t count = min_int64(WINDOW_ROWS, reader->info.row_count - first);
    hdf5_quiet();
    reader->first = first;
    memset(reader->rows, 0, (size_t)count * sizeof *reader->rows);
    const bool ok = measure_ragged(reader, 0, &count, why) &&
                    measure_ragged(reader, 1, &count, why) && load_scalars(reader, count, why) &&
                    (!is_wanted(reader, 0) || load_ragged(reader, 0, count, why)) &&
                    (!is_wanted(reader, 1) || load_ragged(reader, 1, count, why)) &&
                    (!reader->info.has_names || !(reader->parts & RESULT_NAMES) ||
                     load_names(reader, count, why));
    reader->count = ok ? count : 0;
    return ok;
}

const result_row *result_reader_row(result_reader *reader, int64_t position, failure *why) {
    const bool loaded = position >= reader->first && position < reader->first + reader->count;
    return loaded || load_window(reader, position, why) ? &reader->rows[position - reader->first]
                                                        : NULL;
}

bool result_reader_find(result_reader *reader, int64_t instance, int64_t *position, failure *why) {
    *position = -1;
    for (int64_t low = 0, high = reader->info.row_count; low < high && *position < 0;) {
        const int64_t middle = low + (high - low) / 2;
        int64_t found = 0;
        if (!column_index(&reader->scalars[INSTANCE], middle, 1, &found, why)) {
            return false;
        }
        *position = found == instance ? middle : -1;
        low = found < instance ? middle + 1 : low;
        high = found > instance ? middle : high;
    }
    return true;
}

void result_reader_close(result_reader *reader) {
    if (reader == NULL) {
        return;
    }
    for (int32_t i = 0; i < SCALAR_COLUMNS; i++) {
        column_close(&reader->scalars[i]);
    }
    for (int32_t group = 0; group < RAGGED_GROUPS; group++) {
        column_close(&reader->ragged[group].offsets);
        for (int32_t i = 0; i < MOST_IN_GROUP; i++) {
            dataset_close(&reader->ragged[group].data[i]);
            buffer_free(&reader->ragged[group].items[i]);
        }
    }
    column_close(&reader->name);
    hdf5_release(reader->file);
    attributes_free(&reader->info.attributes);
    buffer_free(&reader->names);
    free(reader->rows);
    free(reader->path);
    free(reader);
}
