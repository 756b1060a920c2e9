#include "program/report/collection.h"

#include "program/batch/provenance.h"
#include "program/report/labels.h"
#include "program/report/measure.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct status_pass {
    const comparison *group;
    method *run;
    int64_t *fingerprints;
    int64_t misfit; /* an instance whose row does not belong here, or -1 */
} status_pass;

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

/* Samplers come last, since they solve another problem. */
static method *add_method(comparison *group, bool is_sampler) {
    method *added = append_zeroed(&group->methods, sizeof *added);
    if (added == NULL) {
        return NULL;
    }
    for (; !is_sampler && added > method_at(group, 0) && added[-1].is_sampler; added--) {
        *added = added[-1];
    }
    *added = (method){.is_sampler = is_sampler};
    return added;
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
    method *added = add_method(group, run_is_sampler(run));
    if (added == NULL || !attributes_copy(&added->run, run)) {
        return NULL;
    }
    const attributes *other =
        &method_at(group, added == method_at(group, 0) ? method_count(group) - 1 : 0)->run;
    group->problems_differ |= attributes_differ(run, other, "oracle_identity", "") ||
                              attributes_differ(run, other, "oracle_arg", "") ||
                              attributes_differ(run, other, "max_step", "none");
    return added;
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

/* A sampler's cost counts only where the methods before the samplers have no path. */
static void note_cost(const comparison *group, const method *run, int64_t index, double cost) {
    for (const method *other = method_at(group, 0); run->is_sampler && !other->is_sampler;
         other++) {
        if (has_path(method_status(other, index))) {
            return;
        }
    }
    group->best[index] = min_double(cost, group->best[index]);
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
    if (pass->group->best != NULL && has_path(row->result.status)) {
        note_cost(pass->group, pass->run, index, row->result.cost);
    }
}

/* A lone method has nothing to be measured against. */
static bool make_room_for_best(comparison *group, failure *why) {
    if (method_count(group) == 1) {
        return true;
    }
    group->best = calloc((size_t)group->instances + 1, sizeof *group->best);
    for (int64_t i = 0; group->best != NULL && i < group->instances; i++) {
        group->best[i] = INFINITY;
    }
    return group->best != NULL || FAIL_MEMORY(why);
}

static bool read_rows(comparison *group, failure *why) {
    status_pass pass = {group, NULL, calloc((size_t)group->instances + 1, sizeof(int64_t)), -1};
    bool ok = make_room_for_best(group, why);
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

bool collection_load(collection *all, const char *const *paths, int64_t count, failure *why) {
    bool ok = true;
    for (int64_t i = 0; ok && i < count; i++) {
        ok = add_file(all, paths[i], why);
    }
    for (int64_t i = 0; ok && i < collection_count(all); i++) {
        comparison *group = collection_at(all, i);
        ok = read_rows(group, why) && measure_comparison(group, why);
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
        free(group->best);
        free(group->compared);
    }
    buffer_free(&all->comparisons);
}
