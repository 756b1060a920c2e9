#include "solver/search/record.h"

#include <string.h>

void record_reset(record *log, int32_t dimensions) {
    log->dimensions = dimensions;
    log->result = (lacas_result){.status = LACAS_NOT_FOUND,
                                 .cost = NAN,
                                 .first_cost = NAN,
                                 .first_time = NAN,
                                 .first_iterations = -1,
                                 .first_connect_calls = -1};
    log->draft.size = 0;
    log->tree.size = 0;
}

static int64_t draft_length(const record *log) {
    return (int64_t)(log->draft.size / sizeof(waypoint));
}

double record_draft_cost(const record *log) {
    const waypoint *draft = log->draft.data;
    double cost = 0;
    for (int64_t i = draft_length(log) - 1; i > 0; i--) {
        cost += log->dimensions == 2
                    ? distance(draft[i].at, draft[i - 1].at)
                    : space_distance(draft[i].beyond, draft[i - 1].beyond, log->dimensions);
    }
    return cost;
}

void record_trim_draft(record *log) {
    waypoint *draft = log->draft.data;
    const size_t count = log->draft.size / sizeof(waypoint);
    if (count < 3) {
        return;
    }
    size_t first = 0;
    size_t last = count - 1;
    for (size_t i = 1; i < count - 1; i++) {
        if (draft[i].location == draft[0].location) {
            first = i;
            last = count - 1;
        } else if (draft[i].location == draft[count - 1].location && last > i) {
            last = i;
        }
    }
    log->draft.size = (last + 1 - first) * sizeof(waypoint);
    if (first > 0) {
        memmove(draft, draft + first, log->draft.size);
    }
}

void record_reverse_draft(record *log) {
    waypoint *draft = log->draft.data;
    for (int64_t i = 0, k = draft_length(log) - 1; i < k; i++, k--) {
        const waypoint first = draft[i];
        draft[i] = draft[k];
        draft[k] = first;
    }
}

/* Makes room for `count` items, keeping those that are there. */
static bool reserve(buffer *items, int64_t count, size_t item_size) {
    items->size = 0;
    return (items->data != NULL && (size_t)count <= items->capacity / item_size) ||
           buffer_extend(items, count, item_size) != NULL;
}

static bool reserve_path(record *log, int64_t length) {
    lacas_result *result = &log->result;
    const int64_t entries = result->trace_length + 1;
    const bool reserved =
        reserve(&log->path, length, sizeof(int64_t)) &&
        reserve(&log->path_points, length, (size_t)log->dimensions * sizeof(double)) &&
        reserve(&log->trace_time, entries, sizeof(double)) &&
        reserve(&log->trace_cost, entries, sizeof(double)) &&
        reserve(&log->trace_connect_calls, entries, sizeof(int64_t));
    result->path = log->path.data;
    result->path_points = log->path_points.data;
    result->trace_time = log->trace_time.data;
    result->trace_cost = log->trace_cost.data;
    result->trace_connect_calls = log->trace_connect_calls.data;
    return reserved;
}

static void copy_path(const record *log) {
    const waypoint *draft = log->draft.data;
    const int64_t length = draft_length(log);
    for (int64_t i = 0; i < length; i++) {
        const waypoint *next = &draft[length - 1 - i];
        ((int64_t *)log->path.data)[i] = next->location;
        if (log->dimensions == 2) {
            ((point *)log->path_points.data)[i] = next->at;
        } else {
            memcpy((double *)log->path_points.data + i * log->dimensions, next->beyond,
                   (size_t)log->dimensions * sizeof(double));
        }
    }
}

bool record_adopt_draft(record *log, double cost) {
    lacas_result *result = &log->result;
    const int64_t length = draft_length(log);
    if (!reserve_path(log, length)) {
        return false;
    }
    copy_path(log);
    ((double *)log->trace_time.data)[result->trace_length] = result->time;
    ((double *)log->trace_cost.data)[result->trace_length] = cost;
    ((int64_t *)log->trace_connect_calls.data)[result->trace_length] = result->connect_calls;
    if (result->trace_length++ == 0) {
        result->first_cost = cost;
        result->first_time = result->time;
        result->first_iterations = result->iterations;
        result->first_connect_calls = result->connect_calls;
    }
    result->status = LACAS_FEASIBLE;
    result->cost = cost;
    result->path_length = length;
    return true;
}

void record_free(record *log) {
    buffer_free(&log->draft);
    buffer_free(&log->path);
    buffer_free(&log->path_points);
    buffer_free(&log->trace_time);
    buffer_free(&log->trace_cost);
    buffer_free(&log->trace_connect_calls);
    buffer_free(&log->tree);
}
