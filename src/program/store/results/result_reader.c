#include "program/store/results/result_reader.h"

#include "program/store/results/ragged_reader.h"
#include "program/support/option.h"
#include "program/support/stop.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <stdlib.h>

enum { WINDOW_ROWS = 4096, INSTANCE = 0, STATUS = 1 };

struct result_reader {
    char *path;
    hid_t file;
    uint32_t parts; /* that are wanted, and that the file has */
    bool ends_from_paths;
    column scalars[SCALAR_COLUMNS];
    ragged_reader ragged[RAGGED_GROUPS];
    column name;
    result_file_info info;
    row_window window;
    buffer names;
};

/* HDF5 clears a megabyte for each read that converts, so bytes are read as they are. */
static bool read_statuses(column *list, int64_t first, int64_t count, uint8_t *codes,
                          failure *why) {
    if (list->data.type_size == 1 && !list->data.coding.is_active) {
        return column_read_flags(list, first, count, codes, why);
    }
    bool ok = true;
    for (int64_t i = 0, code = 0; ok && i < count; i++) {
        ok = column_index(list, first + i, count - i, &code, why);
        codes[i] = code >= 0 && code < STATUS_COUNT ? (uint8_t)code : STATUS_COUNT;
    }
    return ok;
}

static bool count_statuses(result_reader *reader, failure *why) {
    result_file_info *info = &reader->info;
    column *list = &reader->scalars[STATUS];
    for (int64_t first = 0; first < info->row_count; first += WINDOW_ROWS) {
        uint8_t codes[WINDOW_ROWS];
        const int64_t count = min_int64(WINDOW_ROWS, info->row_count - first);
        if ((first > 0 && !stop_check(why)) || !read_statuses(list, first, count, codes, why)) {
            return false;
        }
        for (int64_t i = 0; i < count; i++) {
            if (codes[i] >= STATUS_COUNT) {
                return FAIL_DATASET(&list->data, why, "has an unknown code in row %" PRId64,
                                    first + i);
            }
            info->statuses[codes[i]]++;
        }
    }
    return true;
}

static void settle_parts(result_reader *reader) {
    result_file_info *info = &reader->info;
    info->has_names = hdf5_has(reader->file, "name");
    info->has_ends = hdf5_has(reader->file, "start");
    info->has_ids = hdf5_has(reader->file, "end_ids");
    reader->ends_from_paths = (reader->parts & RESULT_ENDS) != 0 && !info->has_ends;
    reader->parts &= result_file_parts(info) | RESULT_NO_FIGURES;
    reader->parts |= reader->ends_from_paths ? RESULT_LOCATIONS : 0U;
}

static bool open_scalars(result_reader *reader, failure *why) {
    const dataset *instances = &reader->scalars[INSTANCE].data;
    bool ok = true;
    for (int32_t i = 0; ok && i < SCALAR_COLUMNS; i++) {
        const bool optional = scalar_columns[i].offset == offsetof(result_row, fingerprint);
        const bool left_out =
            (reader->parts & RESULT_NO_FIGURES) != 0 && i > STATUS && i < SOLVED_SCALARS;
        ok = left_out || !result_has(reader->parts, &scalar_columns[i]) ||
             (column_open(&reader->scalars[i], reader->file, reader->path,
                          scalar_columns[i].spec.name, optional ? OPTIONAL : REQUIRED, why) &&
              column_require_length(&reader->scalars[i], instances->size, "as in 'instance'", why));
    }
    reader->info.row_count = instances->size;
    return ok &&
           (instances->size <= INT32_MAX || FAIL_DATASET(instances, why, "has too many rows")) &&
           column_open_texts(&reader->name, reader->file, reader->path, "name", why) &&
           column_require_length(&reader->name, instances->size, "as in 'instance'", why);
}

static bool read_dimensions(result_reader *reader, failure *why) {
    const option row = {.type = OPTION_INTEGER, .minimum = PLANE, .maximum = LACAS_MAX_DIMENSIONS};
    const char *text = attributes_get_or(&reader->info.attributes, "dimensions", "2");
    int64_t dimensions = PLANE;
    const bool ok = option_parse(&row, text, &dimensions, why) ||
                    FAIL(why, "%s: attribute 'dimensions': %s", reader->path, why->message);
    reader->info.dimensions = (int32_t)dimensions;
    return ok;
}

static bool open_datasets(result_reader *reader, failure *why) {
    result_file_info *info = &reader->info;
    settle_parts(reader);
    bool ok = (hdf5_read_attributes(reader->file, &info->attributes) ||
               FAIL_HDF5(why, "%s: cannot read the attributes", reader->path)) &&
              hdf5_check_format(&info->attributes, FILE_RESULTS, reader->path, why) &&
              read_dimensions(reader, why) && open_scalars(reader, why);
    info->omits_paths = strcmp(attributes_get_or(&info->attributes, "paths", ""), "no") == 0;
    for (int32_t i = 0; ok && i < RAGGED_GROUPS; i++) {
        const ragged_group *group = &ragged_groups[i];
        ok = (i >= SOLVED_GROUPS && !result_has(reader->parts, &group->columns[0])) ||
             ragged_reader_open(&reader->ragged[i], group, reader->file, reader->path, info,
                                reader->parts, why);
    }
    return ok && count_statuses(reader, why);
}

result_reader *result_reader_open(const char *path, uint32_t parts, failure *why) {
    result_reader *reader = calloc(1, sizeof *reader);
    if (reader == NULL) {
        (void)FAIL_MEMORY(why);
        return NULL;
    }
    reader->parts = parts;
    reader->path = strdup(path);
    reader->file = hdf5_open(path, why);
    if (reader->file < 0 ||
        !(reader->path == NULL ? FAIL_MEMORY(why) : open_datasets(reader, why))) {
        result_reader_close(reader);
        return NULL;
    }
    return reader;
}

const result_file_info *result_reader_info(const result_reader *reader) {
    return &reader->info;
}

bool result_reader_require_paths(const result_reader *reader, failure *why) {
    return !reader->info.omits_paths ||
           FAIL(why, "%s holds no paths; solve it again without --no-paths", reader->path);
}

static bool load_scalars(result_reader *reader, const row_window *window, failure *why) {
    int64_t values[WINDOW_ROWS];
    for (int32_t k = 0; k < SCALAR_COLUMNS; k++) {
        const result_column scalar = scalar_columns[k];
        if (!dataset_exists(&reader->scalars[k].data)) {
            continue;
        }
        if (!column_read(&reader->scalars[k], window->first, window->count,
                         result_memory_type(scalar.spec.type), values, why)) {
            return false;
        }
        for (int64_t i = 0; i < window->count; i++) {
            result_set(&window->rows[i], &scalar,
                       (const char *)values + (size_t)i * dataset_row_size(&scalar.spec));
        }
    }
    return true;
}

static bool load_names(result_reader *reader, const row_window *window, failure *why) {
    reader->names.size = 0;
    const bool ok =
        column_read(&reader->name, window->first, window->count, -1, &reader->names, why);
    const char *name = reader->names.data;
    for (int64_t i = 0; ok && i < window->count; i++) {
        window->rows[i].name = name;
        name += strlen(name) + 1;
    }
    return ok;
}

static bool holds_ids(id_list ids, int64_t count) {
    for (int64_t i = 0; i < ids.size; i++) {
        count -= ids.text[i] == '\0';
    }
    return ids.size == 0 || (count == 0 && ids.text[ids.size - 1] == '\0');
}

static bool finish_labels(const result_reader *reader, const row_window *window, failure *why) {
    for (int64_t i = 0; i < window->count; i++) {
        const lacas_result *result = &window->rows[i].result;
        row_labels *labels = &window->rows[i].labels;
        window->rows[i].dimensions = reader->info.dimensions;
        if ((reader->parts & RESULT_ENDS) == 0) {
            const bool shown = reader->ends_from_paths && result->path_length > 0;
            labels->start = shown ? result->path[0] : -1;
            labels->goal = shown ? result->path[result->path_length - 1] : -1;
        }
        if (!holds_ids(labels->end_ids, 2) || !holds_ids(labels->path_ids, result->path_length)) {
            return FAIL(why, "%s: the ids of row %" PRId64 " are damaged", reader->path,
                        window->first + i);
        }
    }
    return true;
}

static bool load_window(result_reader *reader, int64_t first, failure *why) {
    row_window *window = &reader->window;
    window->first = first;
    window->count = min_int64(WINDOW_ROWS, reader->info.row_count - first);
    if (window->rows == NULL) {
        window->rows =
            calloc((size_t)min_int64(WINDOW_ROWS, reader->info.row_count), sizeof(result_row));
    }
    hdf5_quiet();
    bool ok = (window->rows != NULL || FAIL_MEMORY(why)) && (first == 0 || stop_check(why));
    for (int32_t i = 0; ok && i < RAGGED_GROUPS; i++) {
        ok = ragged_reader_measure(&reader->ragged[i], window, why);
    }
    for (int32_t i = 0; ok && i < RAGGED_GROUPS; i++) {
        ok = ragged_reader_load(&reader->ragged[i], window, why);
    }
    ok = ok && load_scalars(reader, window, why) && finish_labels(reader, window, why) &&
         ((reader->parts & RESULT_NAMES) == 0 || load_names(reader, window, why));
    window->count = ok ? window->count : 0;
    return ok;
}

const result_row *result_reader_row(result_reader *reader, int64_t position, failure *why) {
    const row_window *window = &reader->window;
    const bool loaded = position >= window->first && position < window->first + window->count;
    return loaded || load_window(reader, position, why) ? &window->rows[position - window->first]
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
        ragged_reader_close(&reader->ragged[group]);
    }
    column_close(&reader->name);
    hdf5_release(reader->file);
    attributes_free(&reader->info.attributes);
    buffer_free(&reader->names);
    free(reader->window.rows);
    free(reader->path);
    free(reader);
}
