#include "program/cluster/idle_keys.h"

void campaign_note_idle_keys(const campaign *plan) {
    for (int32_t i = 0; i < plan->job.sweep_count; i++) {
        const option *row = plan->job.sweeps[i].row;
        bool applies = false;
        for (int64_t k = 0; k < plan->run_count; k++) {
            applies |= option_applies(row, &plan->runs[k].settings);
        }
        if (!applies && plan->run_count > 0) {
            solve_note_idle(row, &plan->runs[0].settings);
        }
    }
}
