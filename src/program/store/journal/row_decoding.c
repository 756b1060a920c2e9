/* Unpacks a row. */
#include "program/store/journal/row_record.h"

#include "program/store/hdf5/dataset_spec.h"
#include "program/store/journal/record_layout.h"
#include "solver/base/numbers.h"

#include <string.h>

typedef struct record_reader {
    const uint8_t *at, *end;
    uint8_t flags;
} record_reader;

static inline bool has_left(const record_reader *in, int64_t count, size_t item_size) {
    size_t size = 0;
    return in->at <= in->end && checked_size(count, item_size, &size) &&
           size <= (size_t)(in->end - in->at);
}

static inline void get_bytes(record_reader *in, void *bytes, size_t size) {
    memcpy(bytes, in->at, size);
    in->at += size;
}

static inline int64_t get_number(record_reader *in) {
    uint64_t value = *in->at & 127;
    for (uint32_t shift = 7; *in->at++ >= 128 && shift < 64; shift += 7) {
        value |= (uint64_t)(*in->at & 127) << shift;
    }
    return (int64_t)(value - 1);
}

static inline bool get_text(record_reader *in, id_list *text) {
    text->size = get_number(in);
    text->text = (const char *)in->at;
    const bool fits = has_left(in, text->size, 1);
    in->at += fits ? text->size : 0;
    return fits && (text->size == 0 || text->text[text->size - 1] == '\0');
}

static inline bool get_locations(record_reader *in, int64_t *path, int64_t length) {
    path[0] = get_number(in);
    path[length - 1] = length > 1 ? get_number(in) : path[0];
    if (length > 2) {
        path[1] = get_number(in);
    }
    if (length <= 3) {
        return true;
    }
    const uint8_t width = *in->at++;
    if (width == 0 || width > WORD || !has_left(in, length - 3, width)) {
        return false;
    }
    uint64_t location = (uint64_t)path[1];
    for (int64_t i = 2; i < length - 1; i++, in->at += width) {
        uint64_t step = 0;
        memcpy(&step, in->at, WORD);
        step &= UINT64_MAX >> (64 - 8 * width);
        location += step >> 1 ^ -(step & 1);
        path[i] = (int64_t)location;
    }
    return true;
}

static inline void get_figures(record_reader *in, lacas_result *result) {
    result->status = (lacas_status)*in->at++;
    result->reason = (lacas_reason)*in->at++;
    get_bytes(in, &result->cost, WORD);
    get_bytes(in, &result->time, WORD);
    get_bytes(in, &result->first_time, WORD);
    result->first_iterations = result->iterations = get_number(in);
    result->first_connect_calls = result->connect_calls = get_number(in);
    result->first_cost = result->lower_bound = result->cost;
    if ((in->flags & HAS_BOUND) != 0) {
        get_bytes(in, &result->lower_bound, WORD);
    }
    if ((in->flags & HAS_FIRSTS) != 0) {
        get_bytes(in, &result->first_cost, WORD);
        result->first_iterations = get_number(in);
        result->first_connect_calls = get_number(in);
    }
    result->path_length = get_number(in);
    result->trace_length = (in->flags & HAS_TRACE) != 0 ? get_number(in) : 1;
}

/* `room` has an index and a point for each waypoint. */
static inline bool get_path(record_reader *in, result_row *row, void *room) {
    lacas_result *result = &row->result;
    const int64_t length = result->path_length;
    double *points = (double *)room + length;
    result->path = room;
    result->path_points = (in->flags & HAS_POINTS) != 0 ? points : NULL;
    if (length == 0 || !get_locations(in, room, length)) {
        return length == 0;
    }
    if (result->path_points == NULL) {
        row->world = get_number(in);
        return true;
    }
    const size_t point_size = (size_t)row->dimensions * WORD;
    const bool fits = has_left(in, length, point_size);
    get_bytes(in, points, fits ? (size_t)length * point_size : 0);
    return fits;
}

/* `room` has three words for each entry. */
static inline bool get_trace(record_reader *in, lacas_result *result, void *room) {
    const int64_t length = result->trace_length;
    if ((in->flags & HAS_TRACE) == 0) {
        result->trace_time = &result->first_time;
        result->trace_cost = &result->first_cost;
        result->trace_connect_calls = &result->first_connect_calls;
        return true;
    }
    result->trace_time = room;
    result->trace_cost = (double *)room + length;
    result->trace_connect_calls = (int64_t *)room + 2 * length;
    const bool fits = has_left(in, length, TRACE_ENTRY);
    get_bytes(in, room, fits ? (size_t)length * TRACE_ENTRY : 0);
    return fits;
}

static inline bool get_texts(record_reader *in, result_row *row) {
    id_list name = {0};
    row_labels *labels = &row->labels;
    labels->end_ids = labels->path_ids = name;
    const bool ok = ((in->flags & HAS_NAME) == 0 || (get_text(in, &name) && name.size > 0)) &&
                    ((in->flags & HAS_IDS) == 0 ||
                     (get_text(in, &labels->end_ids) && get_text(in, &labels->path_ids)));
    row->name = name.text;
    return ok;
}

record_outcome row_record_decode(const buffer *payload, size_t *cursor, int64_t *next,
                                 decoded_row *out) {
    const uint8_t *first = payload->data;
    record_reader in = {first + *cursor + 1, first + payload->size, first[*cursor]};
    result_row *row = &out->row;
    lacas_result *result = &row->result;
    row->instance = *next;
    row->dimensions = (in.flags & HAS_DIMENSIONS) != 0 ? *in.at++ : PLANE;
    get_bytes(&in, &row->fingerprint, WORD);
    row->labels.start = get_number(&in);
    row->labels.goal = get_number(&in);
    get_figures(&in, result);
    if (row->dimensions < PLANE || row->dimensions > LACAS_MAX_DIMENSIONS ||
        !has_left(&in, result->path_length, 1) || result->trace_length < 0 ||
        result->trace_length > (int64_t)payload->size) {
        return RECORD_DAMAGED;
    }
    out->arrays.size = 0;
    const int64_t path_words = result->path_length * (1 + row->dimensions);
    int64_t *room = buffer_extend(&out->arrays, path_words + 3 * result->trace_length, WORD);
    if (room == NULL) {
        return RECORD_NO_MEMORY;
    }
    if (!get_path(&in, row, room) || !get_trace(&in, result, room + path_words) ||
        !get_texts(&in, row) || in.at > in.end) {
        return RECORD_DAMAGED;
    }
    const bool is_last = in.at == in.end;
    const int64_t gap = is_last ? 1 : get_number(&in);
    *cursor = (size_t)(in.at - first);
    return gap > 0 && (is_last || in.at < in.end) && !__builtin_add_overflow(*next, gap, next)
               ? RECORD_READ
               : RECORD_DAMAGED;
}
