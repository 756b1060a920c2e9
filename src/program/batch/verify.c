#include "program/batch/verify.h"

#include "program/batch/checker.h"
#include "program/batch/plugin.h"
#include "program/batch/provenance.h"
#include "program/support/text.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct verifier {
    const verify_settings *settings;
    const char *path;
    source input;
    result_reader *results;
    shard part;
    labeller labels;
    plugin oracle;
    plugin_session session;
    checker current;
    int64_t world_index;
    int64_t paths, proved, faults;
} verifier;

static bool open_files(verifier *self, const char *input, failure *why) {
    const verify_settings *settings = self->settings;
    self->results = result_reader_open(self->path, RESULT_PATHS | RESULT_ENDS | RESULT_IDS, why);
    if (self->results == NULL) {
        return false;
    }
    const result_file_info *info = result_reader_info(self->results);
    solve_settings used;
    if (!provenance_settings(&info->attributes, self->path, &used, why) ||
        !source_open(&self->input, input, used.layout, why) ||
        !shard_of_run(&info->attributes, self->path, &self->part, why)) {
        return false;
    }
    if (self->part.instances != self->input.info->instance_count ||
        info->row_count != shard_size(&self->part)) {
        return FAIL(why, "%s does not have a row for each instance of %s, or of its shard",
                    self->path, input);
    }
    if (info->dimensions != self->input.info->dimensions) {
        return FAIL(why, "%s has %d dimensions, and %s has %d", self->path, info->dimensions, input,
                    self->input.info->dimensions);
    }
    self->current.gap = used.search.gap;
    self->current.max_step = used.search.max_step;
    self->current.omits_paths = info->omits_paths;
    self->labels = (labeller){self->input.reader, self->part, NULL};
    const plugin_request request = {settings->oracle,
                                    settings->oracle_argument != NULL ? settings->oracle_argument
                                                                      : used.oracle_argument,
                                    settings->python, 1};
    return provenance_load_plugin(&self->oracle, &info->attributes, self->path, &request,
                                  self->input.info->dimensions, why);
}

/* Sets `*fault` if the row is wrong. */
static bool check_result(verifier *self, const instance *own, const result_row *row,
                         const char **fault, failure *why) {
    const lacas_result *result = &row->result;
    checker *current = &self->current;
    if (own->world != NULL &&
        (own->world_index != self->world_index || own->world->points != current->world.points)) {
        const lacas_world world = plugin_session_enter(&self->session, own);
        if (!checker_enter(current, &world, why)) {
            return false;
        }
        self->world_index = own->world_index;
    }
    current->start = own->start;
    current->goal = own->goal;
    const bool invalid = own->world == NULL || checker_is_invalid(current);
    if (invalid || result->status == LACAS_INVALID) {
        *fault = !invalid                          ? "it is called invalid, but is valid"
                 : result->status != LACAS_INVALID ? "it is invalid, but is not called so"
                                                   : NULL;
        return true;
    }
    *fault = checker_path(current, result);
    *fault = *fault != NULL ? *fault : checker_blocked_end(current, result);
    *fault = *fault != NULL ? *fault : checker_gap(current, result);
    self->paths += result->path_length > 0;
    if (*fault == NULL && self->proved < self->settings->proofs &&
        own->world->point_count <= self->settings->max_points) {
        double optimum = 0;
        if (!checker_optimum(current, &optimum, why)) {
            return false;
        }
        *fault = checker_claims(result, optimum);
        self->proved++;
    }
    return !current->oracle_failed || plugin_session_fail(&self->session, own->index, why);
}

static bool check_labels(verifier *self, const result_row *row, const char **fault, failure *why) {
    row_labels own;
    if (!labeller_find(&self->labels, row, &own, why)) {
        return false;
    }
    *fault = source_label_fault(result_reader_info(self->results), &row->labels, &own);
    return true;
}

static bool check_row(verifier *self, int64_t position, int64_t index, failure *why) {
    const result_row *row = result_reader_row(self->results, position, why);
    const instance *own = row == NULL ? NULL
                                      : source_instance(&self->input, index,
                                                        shard_stripe_end(&self->part, index), why);
    if (own == NULL) {
        return false;
    }
    const char *fault = row->instance != index ? "its row names another instance" : NULL;
    if (fault == NULL && row->result.status != LACAS_PENDING) {
        if (!check_result(self, own, row, &fault, why)) {
            return false;
        }
        fault = fault == NULL && row->fingerprint != own->fingerprint
                    ? "the row was solved from different data"
                    : fault;
    }
    if (fault == NULL && !check_labels(self, row, &fault, why)) {
        return false;
    }
    if (fault != NULL) {
        self->faults++;
        (void)printf("instance %" PRId64 ": %s\n", index, fault);
    }
    return true;
}

static bool check_rows(verifier *self, failure *why) {
    const result_file_info *info = result_reader_info(self->results);
    for (int64_t i = 0, index = shard_next(&self->part, 0); i < info->row_count;
         i++, index = shard_next(&self->part, index + 1)) {
        if (!check_row(self, i, index, why)) {
            return false;
        }
    }
    (void)printf("%" PRId64 " fault%s in %" PRId64 " row%s: %" PRId64 " path%s checked, %" PRId64
                 " row%s searched again",
                 self->faults, plural(self->faults), info->row_count, plural(info->row_count),
                 self->paths, plural(self->paths), self->proved, plural(self->proved));
    (void)(info->statuses[LACAS_PENDING] > 0
               ? printf(", %" PRId64 " pending\n", info->statuses[LACAS_PENDING])
               : puts(""));
    if (info->omits_paths) {
        (void)fprintf(stderr,
                      "lacas: note: %s was solved with --no-paths, so only the rows that were "
                      "searched again had their costs checked in full\n",
                      self->path);
    }
    return self->faults == 0 ||
           FAIL(why, "%s does not hold right results for %s", self->path, self->input.path);
}

bool batch_verify(const char *input, const char *results, const verify_settings *settings,
                  failure *why) {
    verifier self = {.settings = settings, .path = results, .world_index = -1};
    self.session.source = &self.oracle;
    const bool ok = open_files(&self, input, why) && check_rows(&self, why);
    checker_free(&self.current);
    plugin_session_end(&self.session);
    plugin_unload(&self.oracle);
    labeller_free(&self.labels);
    source_close(&self.input);
    result_reader_close(self.results);
    return ok;
}
