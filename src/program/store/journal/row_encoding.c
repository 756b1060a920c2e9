/* Packs a row. */
#include "program/store/journal/row_record.h"

#include "program/store/hdf5/dataset_spec.h"
#include "program/store/journal/record_layout.h"

#include <string.h>

static bool same_bits(double first, double second) {
    uint64_t bits[2];
    memcpy(&bits[0], &first, WORD);
    memcpy(&bits[1], &second, WORD);
    return bits[0] == bits[1];
}

static uint8_t flags_of(const result_row *row, bool with_ids) {
    const lacas_result *result = &row->result;
    const bool first_is_final = same_bits(result->first_cost, result->cost) &&
                                result->first_iterations == result->iterations &&
                                result->first_connect_calls == result->connect_calls;
    const bool trace_is_first = result->trace_length == 1 &&
                                same_bits(result->trace_time[0], result->first_time) &&
                                same_bits(result->trace_cost[0], result->first_cost) &&
                                result->trace_connect_calls[0] == result->first_connect_calls;
    return (uint8_t)((same_bits(result->lower_bound, result->cost) ? 0 : HAS_BOUND) |
                     (first_is_final ? 0 : HAS_FIRSTS) | (trace_is_first ? 0 : HAS_TRACE) |
                     (result->path_points != NULL ? HAS_POINTS : 0) |
                     (row->dimensions != PLANE ? HAS_DIMENSIONS : 0) |
                     (row->name != NULL ? HAS_NAME : 0) |
                     (with_ids && row->labels.end_ids.size + row->labels.path_ids.size > 0 ? HAS_IDS
                                                                                           : 0));
}

static uint8_t *put_bytes(uint8_t *at, const void *bytes, size_t size) {
    return size > 0 ? (uint8_t *)memcpy(at, bytes, size) + size : at;
}

/* One more than the value, so that -1 is short, in groups of seven bits. */
static uint8_t *put_number(uint8_t *at, int64_t value) {
    uint64_t rest = (uint64_t)value + 1;
    for (; rest >= 128; rest >>= 7) {
        *at++ = (uint8_t)(rest | 128);
    }
    *at = (uint8_t)rest;
    return at + 1;
}

static uint8_t *put_text(uint8_t *at, const char *text, int64_t size) {
    return put_bytes(put_number(at, size), text, (size_t)size);
}

/* The difference, with its sign in the lowest bit. */
static uint64_t step_between(int64_t from, int64_t to) {
    const uint64_t difference = (uint64_t)to - (uint64_t)from;
    return difference << 1 ^ -(difference >> 63);
}

/* Neighbouring bends tend to have close indices, but the ends need not. So the bends after the
 * first are steps, all of one width. */
static uint8_t *put_locations(uint8_t *at, const int64_t *path, int64_t length) {
    at = put_number(at, path[0]);
    at = length > 1 ? put_number(at, path[length - 1]) : at;
    at = length > 2 ? put_number(at, path[1]) : at;
    if (length <= 3) {
        return at;
    }
    uint64_t all_steps = 1;
    for (int64_t i = 2; i < length - 1; i++) {
        all_steps |= step_between(path[i - 1], path[i]);
    }
    const uint8_t width = (uint8_t)(WORD - __builtin_clzll(all_steps) / 8);
    *at++ = width;
    for (int64_t i = 2; i < length - 1; i++, at += width) {
        const uint64_t step = step_between(path[i - 1], path[i]);
        memcpy(at, &step, WORD);
    }
    return at;
}

static uint8_t *put_figures(uint8_t *at, const lacas_result *result, uint8_t flags) {
    *at++ = (uint8_t)result->status;
    *at++ = (uint8_t)result->reason;
    at = put_bytes(at, &result->cost, WORD);
    at = put_bytes(at, &result->time, WORD);
    at = put_bytes(at, &result->first_time, WORD);
    at = put_number(put_number(at, result->iterations), result->connect_calls);
    at = (flags & HAS_BOUND) != 0 ? put_bytes(at, &result->lower_bound, WORD) : at;
    if ((flags & HAS_FIRSTS) != 0) {
        at = put_bytes(at, &result->first_cost, WORD);
        at = put_number(put_number(at, result->first_iterations), result->first_connect_calls);
    }
    at = put_number(at, result->path_length);
    return (flags & HAS_TRACE) != 0 ? put_number(at, result->trace_length) : at;
}

static uint8_t *put_arrays(uint8_t *at, const result_row *row, uint8_t flags) {
    const lacas_result *result = &row->result;
    if (result->path_length > 0) {
        at = put_locations(at, result->path, result->path_length);
        at = (flags & HAS_POINTS) != 0
                 ? put_bytes(at, result->path_points,
                             (size_t)(result->path_length * row->dimensions) * WORD)
                 : put_number(at, row->world);
    }
    if ((flags & HAS_TRACE) != 0) {
        const size_t size = (size_t)result->trace_length * WORD;
        at = put_bytes(at, result->trace_time, size);
        at = put_bytes(at, result->trace_cost, size);
        at = put_bytes(at, result->trace_connect_calls, size);
    }
    return at;
}

bool row_record_encode(const result_row *row, int64_t previous, bool with_ids, buffer *payload) {
    const row_labels *labels = &row->labels;
    const uint8_t flags = flags_of(row, with_ids);
    const int64_t name_size = row->name != NULL ? (int64_t)strlen(row->name) + 1 : 0;
    /* All of these are in memory, so their sum cannot overflow. */
    const int64_t most = 2 * RECORD_SLACK + row->result.path_length * (1 + row->dimensions) * WORD +
                         row->result.trace_length * TRACE_ENTRY + name_size + labels->end_ids.size +
                         labels->path_ids.size;
    uint8_t *at = buffer_extend(payload, most, 1);
    if (at == NULL) {
        return false;
    }
    at = previous >= 0 ? put_number(at, row->instance - previous) : at;
    *at++ = flags;
    if ((flags & HAS_DIMENSIONS) != 0) {
        *at++ = (uint8_t)row->dimensions;
    }
    at = put_bytes(at, &row->fingerprint, WORD);
    at = put_number(put_number(at, labels->start), labels->goal);
    at = put_arrays(put_figures(at, &row->result, flags), row, flags);
    at = (flags & HAS_NAME) != 0 ? put_text(at, row->name, name_size) : at;
    if ((flags & HAS_IDS) != 0) {
        at = put_text(at, labels->end_ids.text, labels->end_ids.size);
        at = put_text(at, labels->path_ids.text, labels->path_ids.size);
    }
    payload->size = (size_t)(at - (uint8_t *)payload->data);
    return true;
}
