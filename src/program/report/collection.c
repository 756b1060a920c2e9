#include "program/report/collection.h"

#include "program/batch/provenance.h"
#include "program/report/labels.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A state is a status plus one; zero means that no file has the row. */
typedef struct status_pass {
    const comparison *group;
    method *run;
    int64_t *fingerprints;
    int64_t misfit; /* an instance whose row does not belong here, or -1 */
} status_pass;

typedef struct value_pass {
    const comparison *group;
    double *values[METRIC_COUNT];
    int64_t count;
} value_pass;

static void *append_zeroed(buffer *items, size_t size) {
    void *item = buffer_extend(items, 1, size);
    return item != NULL ? memset(item, 0, size) : NULL;
}

static comparison *comparison_for(collection *all, const attributes *run, int64_t instances) {
    for (int64_t i = 0; i < collection_count(all); i++) {
        comparison *group = collection_at(all, i);
        if (group->instances == instances &&
            !attributes_differ(&method_at(group, 0)->run, run, "input_identity", "")) {
            return group;
        }
    }
    comparison *group = append_zeroed(&all->comparisons, sizeof *group);
    if (group != NULL) {
        group->instances = instances;
    }
    return group;
}

/* The shards of one run make one method. */
static method *method_for(comparison *group, const attributes *run, const shard *part) {
    failure ignored;
    for (int64_t i = 0; part->total > 1 && i < method_count(group); i++) {
        method *known = method_at(group, i);
        shard other;
        if (provenance_compare(&known->run, run, true, "", &ignored) &&
            shard_of_run(&known->run, "", &other, &ignored) && other.total == part->total &&
            other.index != part->index) {
            return known;
        }
    }
    method *added = append_zeroed(&group->methods, sizeof *added);
    return added != NULL && attributes_copy(&added->run, run) ? added : NULL;
}

static bool add_file(collection *all, const char *path, failure *why) {
    result_reader *reader = result_reader_open(path, 0, why);
    const attributes *run = reader != NULL ? &result_reader_info(reader)->attributes : NULL;
    shard part;
    bool ok = reader != NULL && shard_of_run(run, path, &part, why);
    if (ok) {
        comparison *group = comparison_for(all, run, part.instances);
        method *owner = group != NULL ? method_for(group, run, &part) : NULL;
        ok = (owner != NULL && buffer_append(&owner->paths, (void *)&path, sizeof path)) ||
             FAIL_MEMORY(why);
    }
    result_reader_close(reader);
    return ok;
}

static void note_status(void *context, const result_row *row) {
    status_pass *pass = context;
    const int64_t index = row->instance;
    if (index < 0 || index >= pass->group->instances || pass->run->states[index] != 0 ||
        (pass->fingerprints[index] != 0 && row->fingerprint != 0 &&
         pass->fingerprints[index] != row->fingerprint)) {
        pass->misfit = pass->misfit < 0 ? max_int64(index, 0) : pass->misfit;
        return;
    }
    pass->fingerprints[index] |= row->fingerprint;
    pass->run->states[index] = (uint8_t)(row->result.status + 1);
    pass->run->statuses[LACAS_PENDING]--;
    pass->run->statuses[row->result.status]++;
}

static bool read_statuses(const comparison *group, failure *why) {
    status_pass pass = {group, NULL, calloc((size_t)group->instances + 1, sizeof(int64_t)), -1};
    bool ok = true;
    for (int64_t i = 0; ok && i < method_count(group); i++) {
        pass.run = method_at(group, i);
        pass.run->states = calloc((size_t)group->instances + 1, 1);
        pass.run->statuses[LACAS_PENDING] = group->instances;
        ok = ((pass.fingerprints != NULL && pass.run->states != NULL) || FAIL_MEMORY(why)) &&
             method_visit(pass.run, 0, note_status, &pass, why) &&
             (pass.misfit < 0 || FAIL(why,
                                      "%s cannot be compared: its instance %" PRId64
                                      " is repeated, or was solved from other data than in %s",
                                      *(const char **)pass.run->paths.data, pass.misfit,
                                      *(const char **)method_at(group, 0)->paths.data));
    }
    free(pass.fingerprints);
    return ok;
}

/* A method that solved nothing would leave nothing to compare the others on. */
static bool find_common(comparison *group, failure *why) {
    group->common = calloc((size_t)group->instances + 1, 1);
    for (int64_t index = 0; group->common != NULL && index < group->instances; index++) {
        bool by_all = true;
        bool by_any = false;
        for (int64_t i = 0; i < method_count(group); i++) {
            const method *run = method_at(group, i);
            const bool solved = has_path((lacas_status)(run->states[index] - 1));
            by_all &= solved || method_solved(run) == 0;
            by_any |= solved;
        }
        group->common[index] = by_all && by_any;
        group->common_count += by_all && by_any;
    }
    return group->common != NULL || FAIL_MEMORY(why);
}

static void note_values(void *context, const result_row *row) {
    value_pass *pass = context;
    const comparison *group = pass->group;
    if (row->instance >= 0 && row->instance < group->instances && group->common[row->instance] &&
        has_path(row->result.status) && pass->count < group->common_count) {
        pass->values[METRIC_TIME][pass->count] = row->result.time;
        pass->values[METRIC_COST][pass->count] = row->result.cost;
        pass->values[METRIC_CALLS][pass->count++] = (double)row->result.connect_calls;
    }
}

static bool measure(const comparison *group, failure *why) {
    const int64_t size = group->common_count;
    double *values = calloc((size_t)size + 1, METRIC_COUNT * sizeof *values);
    bool ok = values != NULL || FAIL_MEMORY(why);
    for (int64_t i = 0; ok && i < method_count(group); i++) {
        value_pass pass = {group, {values, values + size, values + 2 * size}, 0};
        ok = method_visit(method_at(group, i), 0, note_values, &pass, why);
        for (int32_t kind = 0; kind < METRIC_COUNT; kind++) {
            method_at(group, i)->spreads[kind] = spread_of(pass.values[kind], pass.count);
        }
    }
    free(values);
    return ok;
}

bool collection_load(collection *all, const char *const *paths, int64_t count, failure *why) {
    bool ok = true;
    for (int64_t i = 0; ok && i < count; i++) {
        ok = add_file(all, paths[i], why);
    }
    for (int64_t i = 0; ok && i < collection_count(all); i++) {
        comparison *group = collection_at(all, i);
        ok = read_statuses(group, why) && find_common(group, why) && measure(group, why);
    }
    return ok && (label_collection(all) || FAIL_MEMORY(why));
}

void collection_free(collection *all) {
    for (int64_t i = 0; i < collection_count(all); i++) {
        comparison *group = collection_at(all, i);
        for (int64_t k = 0; k < method_count(group); k++) {
            method *run = method_at(group, k);
            attributes_free(&run->run);
            buffer_free(&run->label);
            buffer_free(&run->paths);
            free(run->states);
        }
        buffer_free(&group->label);
        buffer_free(&group->methods);
        free(group->common);
    }
    buffer_free(&all->comparisons);
}
