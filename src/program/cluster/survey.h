/* How far a campaign has come, as its files show. */
#ifndef LACAS_CLUSTER_SURVEY_H
#define LACAS_CLUSTER_SURVEY_H

#include "program/batch/source.h"
#include "program/cluster/campaign.h"

typedef enum output_state {
    OUTPUT_MISSING,
    OUTPUT_PARTIAL,
    OUTPUT_COMPLETE,
    OUTPUT_FOREIGN
} output_state;

/* Start with {.plan = campaign}. It keeps one input open. */
typedef struct survey {
    campaign *plan;
    const campaign_input *open;
    instance_layout layout;
    source input;
} survey;

typedef struct output_progress {
    output_state state;
    int64_t rows_done;
    int64_t rows;     /* -1 while the input is still to be generated */
    failure conflict; /* if foreign */
} output_progress;

/* Looks at the output of a whole run, or of one of its tasks. */
bool survey_output(survey *self, const campaign_run *run, const solve_settings *settings,
                   output_progress *found, failure *why);

/* The same in brief. Fails on an output that belongs to another run. */
bool survey_is_complete(survey *self, const campaign_run *run, solve_settings settings,
                        bool *complete, failure *why);

/* Sets `*missing` if some scenario is still to be generated. Fails on a file from other settings.
 */
bool survey_inputs(const campaign *plan, bool *missing, failure *why);

void survey_close(survey *self);

#endif
