/* The work of a campaign: all of it on this machine, or the one step that a Slurm job does. */
#ifndef LACAS_CLUSTER_STEPS_H
#define LACAS_CLUSTER_STEPS_H

#include "program/cluster/campaign.h"
#include "program/support/exit_code.h"

typedef enum campaign_step {
    STEP_ALL,
    STEP_PREPARE,
    STEP_SOLVE,
    STEP_COUNT,
    STEP_MERGE
} campaign_step;

typedef struct step_settings {
    campaign_step step;
    int64_t task; /* for STEP_SOLVE and STEP_COUNT */
    int64_t threads;
    bool quiet;
} step_settings;

const char *campaign_step_name(int32_t step);

exit_code campaign_do(campaign *plan, const step_settings *settings, failure *why);

#endif
