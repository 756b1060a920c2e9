#include "program/store/results/ragged_reader.h"

#include <inttypes.h>

enum { WINDOW_COORDINATES = 1 << 19 };

bool ragged_reader_open(ragged_reader *reader, const ragged_group *group, hid_t file,
                        const char *path, const result_file_info *info, uint32_t parts,
                        failure *why) {
    reader->group = group;
    reader->dimensions = info->dimensions;
    bool ok =
        column_open(&reader->offsets, file, path, group->offsets_name, REQUIRED, why) &&
        column_require_length(&reader->offsets, info->row_count + 1, "one more than the rows", why);
    for (int32_t i = 0; ok && i < group->count && result_has(parts, &group->columns[i]); i++) {
        const dataset_spec spec = result_spec(&group->columns[i], info->dimensions);
        dataset *data = &reader->data[i];
        ok = dataset_open(data, file, path, spec.name, REQUIRED, why) &&
             dataset_require_numbers(data, why) &&
             ((data->rank == 1 + (spec.width > 1) &&
               data->size == reader->data[0].size * spec.width &&
               data->shape[0] == reader->data[0].size) ||
              dataset_wrong_shape(data, "one row for each item of its group", why)) &&
             dataset_prepare_reading(data, 0, false, why);
    }
    return ok;
}

bool ragged_reader_measure(ragged_reader *reader, row_window *window, failure *why) {
    if (reader->group == NULL) {
        return true;
    }
    const int64_t most = WINDOW_COORDINATES / reader->dimensions;
    const bool wanted = dataset_exists(&reader->data[0]);
    if (!column_index(&reader->offsets, window->first, window->count, &reader->first_item, why)) {
        return false;
    }
    for (int64_t i = 0, first = reader->first_item, end = 0; i < window->count; i++, first = end) {
        if (!column_index(&reader->offsets, window->first + i + 1, window->count, &end, why)) {
            return false;
        }
        if (first < 0 || end < first || (wanted && end > reader->data[0].size)) {
            return FAIL_DATASET(&reader->offsets.data, why,
                                "goes backwards or too far at row %" PRId64, window->first + i);
        }
        result_set_length(&window->rows[i], reader->group, end - first);
        window->count = wanted && end - reader->first_item > most ? i + 1 : window->count;
    }
    return true;
}

static bool load_column(ragged_reader *reader, int32_t index, const row_window *window,
                        failure *why) {
    const result_column *ragged = &reader->group->columns[index];
    const dataset_spec spec = result_spec(ragged, reader->dimensions);
    const size_t item_size = dataset_row_size(&spec);
    int64_t count = 0;
    for (int64_t i = 0; i < window->count; i++) {
        count += result_length(&window->rows[i], reader->group);
    }
    reader->items[index].size = 0;
    char *items = buffer_extend(&reader->items[index], count, item_size);
    const bool ok =
        (items != NULL || FAIL_DATASET(&reader->data[index], why, "does not fit in memory")) &&
        dataset_read(&reader->data[index], (int64_t[MOST_AXES]){reader->first_item},
                     (int64_t[MOST_AXES]){count, spec.width}, result_memory_type(spec.type), items,
                     why);
    for (int64_t i = 0; ok && i < window->count; i++) {
        result_set_items(&window->rows[i], ragged, items);
        items += (size_t)result_length(&window->rows[i], reader->group) * item_size;
    }
    return ok;
}

bool ragged_reader_load(ragged_reader *reader, const row_window *window, failure *why) {
    bool ok = true;
    for (int32_t i = 0; ok && i < MOST_IN_GROUP && dataset_exists(&reader->data[i]); i++) {
        ok = load_column(reader, i, window, why);
    }
    return ok;
}

void ragged_reader_close(ragged_reader *reader) {
    column_close(&reader->offsets);
    for (int32_t i = 0; i < MOST_IN_GROUP; i++) {
        dataset_close(&reader->data[i]);
        buffer_free(&reader->items[i]);
    }
}
