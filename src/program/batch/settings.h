/* The options of one `solve` run. */
#ifndef LACAS_BATCH_SETTINGS_H
#define LACAS_BATCH_SETTINGS_H

#include "lacas.h"
#include "program/script/script.h"
#include "program/store/instances/instance_reader.h"
#include "program/support/option.h"

typedef struct solve_settings {
    lacas_options search;
    lacas_plan plan; /* its kind of index, and the limit for all of them */
    instance_layout layout;
    const char *output;
    const char *shard; /* "I/N", or NULL for the whole input */
    const char *oracle;
    const char *oracle_argument;
    const char *python;
    int64_t threads; /* 0: as the environment says */
    bool paths;      /* the opposite of search.omit_path, which a run sets from it */
    bool force;
    bool quiet;
} solve_settings;

#define PYTHON_OPTION(settings_type)                                                               \
    {                                                                                              \
        "python", "PROGRAM", "runs a plug-in in Python; otherwise LACAS_PYTHON or python3 does",   \
            .offset = offsetof(settings_type, python), .type = OPTION_TEXT                         \
    }

/* Rows marked `shapes_results` are recorded in results files, under their names with '_' for '-'.
 */
extern const option solve_options[];

solve_settings solve_default_settings(void);

plugin_request solve_plugin_request(const solve_settings *settings);

/* Whether its paths run through points of its own, and not through the given locations. */
bool algorithm_samples_points(lacas_algorithm algorithm);

/* Says that the chosen algorithm ignores an option, and which ones do not. `given` is
 * solve_settings. */
void solve_note_idle(const option *row, const void *given);

#endif
