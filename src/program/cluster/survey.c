#include "program/cluster/survey.h"

#include "program/batch/provenance.h"
#include "program/batch/resume.h"
#include "solver/base/numbers.h"

#include <stdlib.h>
#include <unistd.h>

static bool open_input(survey *self, const campaign_input *input, instance_layout layout,
                       failure *why) {
    if (self->open == input && layouts_agree(self->layout, layout)) {
        return true;
    }
    survey_close(self);
    const bool ok = source_open(&self->input, input->path, layout, why);
    self->open = ok ? input : NULL;
    self->layout = layout;
    return ok;
}

static void read_output(const resume_request *request, output_progress *found) {
    result_reader *results = resume_open_results(request, 0, &found->conflict);
    found->state = OUTPUT_FOREIGN;
    if (results != NULL) {
        found->rows_done = found->rows - result_reader_info(results)->statuses[LACAS_PENDING];
        found->state = found->rows_done == found->rows ? OUTPUT_COMPLETE : OUTPUT_PARTIAL;
    }
    result_reader_close(results);
}

static void read_journal(const resume_request *request, const char *path, output_progress *found) {
    attributes run = {0};
    const int64_t rows = journal_peek(path, &run);
    if (rows > 0) {
        const bool own = provenance_compare(&run, request->run, false, path, &found->conflict);
        found->state = own ? OUTPUT_PARTIAL : OUTPUT_FOREIGN;
        found->rows_done = own ? max_int64(found->rows_done, rows) : 0;
    }
    attributes_free(&run);
}

bool survey_output(survey *self, const campaign_run *run, const solve_settings *settings,
                   output_progress *found, failure *why) {
    found->state = OUTPUT_MISSING;
    found->rows_done = 0;
    found->rows = -1;
    if (!ini_fine(&self->plan->job.ini, why)) {
        return false;
    }
    if (access(run->input->path, F_OK) != 0) {
        return true;
    }
    shard part;
    if (!open_input(self, run->input, settings->layout, why) ||
        !shard_parse(settings->shard, &part, why)) {
        return false;
    }
    part.instances = self->input.info->instance_count;
    found->rows = shard_size(&part);
    attributes wanted = {0};
    char *path = resume_journal_path(settings->output);
    const resume_request request = {&self->input, &wanted, settings->output, part, false};
    const bool ok = (path != NULL || FAIL_MEMORY(why)) &&
                    provenance_describe(&wanted, settings, &self->input, NULL, why);
    if (ok && access(settings->output, F_OK) == 0) {
        read_output(&request, found);
    }
    if (ok && (found->state == OUTPUT_MISSING || found->state == OUTPUT_PARTIAL)) {
        read_journal(&request, path, found);
    }
    free(path);
    attributes_free(&wanted);
    return ok;
}

bool survey_is_complete(survey *self, const campaign_run *run, solve_settings settings,
                        bool *complete, failure *why) {
    output_progress found;
    const bool ok = survey_output(self, run, &settings, &found, why);
    *complete = ok && found.state == OUTPUT_COMPLETE;
    return ok &&
           (found.state != OUTPUT_FOREIGN ||
            FAIL(why, "%s; remove it or choose another output folder", found.conflict.message));
}

bool survey_inputs(const campaign *plan, bool *missing, failure *why) {
    bool ok = true;
    *missing = false;
    for (int64_t i = 0; ok && i < plan->input_count; i++) {
        const generate_settings settings = campaign_generate_settings(plan, &plan->inputs[i]);
        const bool exists = access(settings.output, F_OK) == 0;
        *missing |= !exists;
        ok = plan->inputs[i].scenario < 0 || !exists || generate_check_existing(&settings, why);
    }
    return ok;
}

void survey_close(survey *self) {
    source_close(&self->input);
    self->open = NULL;
}
