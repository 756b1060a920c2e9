#include "program/batch/worker.h"

#include "program/worlds/kinds.h"

#include <inttypes.h>

/* With fewer queries, finding the world again costs more than its points cost the journal. */
enum { FEWEST_TO_OMIT_POINTS = 256 };

/* A world that was dropped and read again may lie elsewhere, so its index is not enough. A shared
 * one is held. */
static bool has_world(const worker *self, const instance *next) {
    return self->world_index == next->world_index &&
           (self->entry != NULL || worlds_share_arrays(&self->world, next->world));
}

static bool check(const worker *self, lacas_error error, const instance *next, failure *why) {
    return error == LACAS_OK ||
           (error == LACAS_ERROR_ORACLE ? plugin_session_fail(&self->session, next->index, why)
                                        : FAIL(why, "%s", lacas_solver_message(self->solver)));
}

static void leave_world(worker *self) {
    /* A plug-in may look at the arrays as it closes the world. */
    plugin_session_leave(&self->session);
    shared_worlds_leave(self->shared, &self->entry);
}

static bool enter_world(worker *self, const instance *next, const lacas_options *options,
                        failure *why) {
    leave_world(self);
    self->solver = self->solver != NULL ? self->solver : lacas_solver_create();
    if (self->solver == NULL) {
        return FAIL_MEMORY(why);
    }
    if (self->shared != NULL && !shared_worlds_enter(self->shared, next, &self->entry, why)) {
        return false;
    }
    self->world = self->entry != NULL ? self->entry->world : *next->world;
    self->world_index = next->world_index;
    const instance entered = {.world_index = next->world_index, .world = &self->world};
    const lacas_world world = plugin_session_enter(&self->session, &entered);
    return check(self, lacas_solver_set_world(self->solver, &world), next, why) &&
           (plugin_session_warm_up(&self->session) ||
            plugin_session_fail(&self->session, next->index, why)) &&
           (self->entry == NULL ||
            check(self, shared_worlds_attach(self->shared, self->entry, self->solver, options),
                  next, why));
}

/* The writer of the results holds one world at a time, so worlds that mingle keep their points. */
static bool may_omit_points(const shared_entry *entry, const lacas_result *result) {
    if (entry == NULL || !entry->demand.is_alone ||
        entry->demand.plan.query_count < FEWEST_TO_OMIT_POINTS) {
        return false;
    }
    int64_t sampled = 0;
    for (int64_t i = 0; i < result->path_length; i++) {
        sampled |= result->path[i];
    }
    return sampled >= 0;
}

static void name_row(result_row *row, const instance *own) {
    row->instance = own->index;
    row->fingerprint = own->fingerprint;
    row->name = own->name;
    row->labels = (row_labels){.start = own->start, .goal = own->goal};
    row->world = own->world_index;
}

static bool leave_unsolved(result_row *row, const instance *own, lacas_status status,
                           lacas_reason reason) {
    *row = result_row_empty(own->index, status, reason);
    name_row(row, own);
    return true;
}

static bool try_solving(worker *self, const instance *next, lacas_options *options, result_row *row,
                        failure *why) {
    if (next->world == NULL) {
        return leave_unsolved(row, next, LACAS_INVALID, next->defect);
    }
    if (!has_world(self, next)) {
        options->stream = 0;
        if (!enter_world(self, next, options, why)) {
            return false;
        }
        /* The index may be smaller than that of an unbroken run. */
        if (self->entry != NULL && options->should_stop(options->context)) {
            return leave_unsolved(row, next, LACAS_PENDING, LACAS_REASON_STOPPED);
        }
    }
    const lacas_result *result = NULL;
    options->stream = (uint64_t)next->index;
    if (!check(self, lacas_solve(self->solver, next->start, next->goal, options, &result), next,
               why)) {
        return false;
    }
    name_row(row, next);
    row->result = *result;
    row->dimensions = next->world->dimensions;
    row->result.path_points =
        may_omit_points(self->entry, &row->result) ? NULL : result->path_points;
    /* That depends on the machine and the moment, so it must not become the instance's answer. */
    return result->reason != LACAS_REASON_ALLOCATION ||
           FAIL(why,
                "the system ran out of memory on instance %" PRId64
                "; give it more, or use fewer threads",
                next->index);
}

bool worker_solve(worker *self, const instance *next, lacas_options *options, result_row *row,
                  failure *why) {
    return (!plugin_session_is_abandoned(&self->session) &&
            try_solving(self, next, options, row, why)) ||
           (plugin_session_is_abandoned(&self->session) &&
            leave_unsolved(row, next, LACAS_PENDING, LACAS_REASON_STOPPED));
}

void worker_free(worker *self) {
    lacas_solver_destroy(self->solver);
    self->solver = NULL;
    leave_world(self);
    plugin_session_end(&self->session);
}
