#include "program/batch/worker.h"

#include "program/worlds/kinds.h"

#include <inttypes.h>

/* A world that was dropped and read again may lie elsewhere, so its index is not enough. */
static bool has_world(const worker *self, const instance *next) {
    return self->world_index == next->world_index && worlds_share_arrays(&self->world, next->world);
}

static bool enter_world(worker *self, const instance *next, failure *why) {
    self->solver = self->solver != NULL ? self->solver : lacas_solver_create();
    if (self->solver == NULL) {
        return FAIL_MEMORY(why);
    }
    const lacas_world world = plugin_session_enter(&self->session, next);
    self->world = *next->world;
    self->world_index = next->world_index;
    return lacas_solver_set_world(self->solver, &world) == LACAS_OK ||
           FAIL(why, "%s", lacas_solver_message(self->solver));
}

bool worker_solve(worker *self, const instance *next, lacas_options options, result_row *row,
                  failure *why) {
    row->instance = next->index;
    if (next->world == NULL) {
        *row = result_row_empty(next->index, LACAS_INVALID, next->defect);
    }
    row->fingerprint = next->fingerprint;
    row->name = next->name;
    row->labels = (row_labels){.start = next->start, .goal = next->goal};
    row->world = next->world_index;
    if (next->world == NULL) {
        return true;
    }
    if (!has_world(self, next) && !enter_world(self, next, why)) {
        return false;
    }
    const lacas_result *result = NULL;
    options.stream = (uint64_t)next->index;
    const lacas_error error = lacas_solve(self->solver, next->start, next->goal, &options, &result);
    if (error != LACAS_OK) {
        return error == LACAS_ERROR_ORACLE ? plugin_session_fail(&self->session, next->index, why)
                                           : FAIL(why, "%s", lacas_solver_message(self->solver));
    }
    row->result = *result;
    row->result.path_length = options.omit_path ? 0 : result->path_length;
    /* That depends on the machine and the moment, so it must not become the instance's answer. */
    return result->reason != LACAS_REASON_ALLOCATION ||
           FAIL(why,
                "the system ran out of memory on instance %" PRId64
                "; give it more, or use fewer threads",
                next->index);
}

void worker_free(worker *self) {
    plugin_session_end(&self->session);
    lacas_solver_destroy(self->solver);
    self->solver = NULL;
}
