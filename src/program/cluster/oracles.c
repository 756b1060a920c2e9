#include "program/cluster/oracles.h"

#include "program/batch/plugin.h"
#include "program/batch/source.h"
#include "program/cluster/process.h"
#include "solver/base/numbers.h"

#include <stdlib.h>
#include <string.h>

static bool find_dimensions(const campaign_input *input, instance_layout layout,
                            int32_t *dimensions, failure *why) {
    if (input->scenario >= 0) {
        const scenario_request usual = {input->scenario, 0, SCENARIO_DEFAULT, SCENARIO_DEFAULT};
        scenario_instance sample = {0};
        const bool ok = scenario_make(&usual, 0, &sample) || FAIL_MEMORY(why);
        *dimensions = sample.world.dimensions;
        scenario_instance_free(&sample);
        return ok;
    }
    source file = {0};
    const bool ok = source_open(&file, input->path, layout, why);
    *dimensions = ok ? file.info->dimensions : 0;
    source_close(&file);
    return ok;
}

static bool find_most_dimensions(const campaign *plan, int32_t *most, failure *why) {
    bool ok = true;
    for (int64_t i = 0; ok && i < plan->input_count; i++) {
        int32_t dimensions = 0;
        ok = find_dimensions(&plan->inputs[i], plan->runs[0].settings.layout, &dimensions, why);
        *most = max_int32(*most, dimensions);
    }
    return ok;
}

static bool is_first_use(const campaign *plan, const campaign_run *run) {
    const campaign_run *first = plan->runs;
    while (strcmp(first->settings.oracle, run->settings.oracle) != 0) {
        first++;
    }
    return first == run;
}

bool campaign_check_oracles(const campaign *plan, failure *why) {
    if (plan->run_count == 0 || plan->runs[0].settings.oracle == NULL) {
        return true;
    }
    int32_t dimensions = 0;
    bool ok = find_most_dimensions(plan, &dimensions, why);
    for (const campaign_run *run = plan->runs; ok && run < plan->runs + plan->run_count; run++) {
        const plugin_request request = solve_plugin_request(&run->settings);
        ok = !is_first_use(plan, run) || plugin_check(&request, dimensions, why);
    }
    return ok;
}

const char *campaign_python(campaign *plan) {
    for (const campaign_run *run = plan->runs; run < plan->runs + plan->run_count; run++) {
        if (is_script(run->settings.oracle)) {
            const char *name = script_python(run->settings.python);
            char *found = strchr(name, '/') == NULL ? process_find(name) : NULL;
            const char *path = ini_text(&plan->job.ini, "%s", found != NULL ? found : name);
            free(found);
            return path;
        }
    }
    return NULL;
}
