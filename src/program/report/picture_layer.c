#include "program/report/picture_layer.h"

#include "program/report/comparison.h"

#include <inttypes.h>
#include <string.h>

bool picture_layer_load(picture_layer *layer, result_reader *results, const char *path,
                        const instance *shown, view_axes axes, bool *found, failure *why) {
    int64_t position = -1;
    const bool searched = result_reader_find(results, shown->index, &position, why);
    *found = searched && position >= 0;
    const result_row *row = *found ? result_reader_row(results, position, why) : NULL;
    if (row == NULL) {
        return searched && !*found;
    }
    if ((row->fingerprint != 0 && row->fingerprint != shown->fingerprint) ||
        (shown->world != NULL && row->dimensions != shown->world->dimensions)) {
        return FAIL(why, "%s comes from another input: its instance %" PRId64 " differs", path,
                    shown->index);
    }
    layer->result = row->result;
    layer->is_sampler = run_is_sampler(&result_reader_info(results)->attributes);
    const double *points = row->result.path_points;
    const int64_t length = shown->world != NULL ? row->result.path_length : 0;
    return (buffer_append(&layer->whole_path, points,
                          (size_t)(length * row->dimensions) * sizeof *points) &&
            project_points(axes, points, length, row->dimensions, &layer->path)) ||
           FAIL_MEMORY(why);
}

int64_t picture_layer_original(const picture_layer *layers, int64_t index) {
    const buffer *own = &layers[index].whole_path;
    for (int64_t i = 0; own->size > 0 && i < index; i++) {
        if (layers[i].whole_path.size == own->size &&
            memcmp(layers[i].whole_path.data, own->data, own->size) == 0) {
            return i;
        }
    }
    return index;
}

void picture_layer_free(picture_layer *layer) {
    buffer_free(&layer->label);
    buffer_free(&layer->whole_path);
    buffer_free(&layer->path);
    buffer_free(&layer->tree);
}
