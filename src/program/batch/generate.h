/* Writes a file of a scenario's instances. */
#ifndef LACAS_BATCH_GENERATE_H
#define LACAS_BATCH_GENERATE_H

#include "program/scenario/scenario.h"
#include "program/support/option.h"

typedef struct generate_settings {
    scenario_request request;
    const char *output;
    int64_t count;
    bool compress;
    bool force;
    bool quiet;
} generate_settings;

extern const option generate_options[];

generate_settings generate_default_settings(void);

bool batch_generate(const generate_settings *settings, failure *why);

/* Fails, naming the difference, unless the output that exists was made with these settings. */
bool generate_check_existing(const generate_settings *settings, failure *why);

#endif
