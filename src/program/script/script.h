/* An oracle that is a Python file, presented as a plug-in. Each thread has a process of its own. */
#ifndef LACAS_SCRIPT_SCRIPT_H
#define LACAS_SCRIPT_SCRIPT_H

#include "program/script/exchange.h"

/* The last two matter to scripts alone. */
typedef struct plugin_request {
    const char *path;
    const char *argument; /* may be NULL */
    const char *python;   /* as script_python takes it */
    int64_t threads;
} plugin_request;

typedef struct script_oracle script_oracle;

/* One thread's process. It is the `run` and the `state` of the script's calls. */
typedef struct script_runner script_runner;

/* Whether a plug-in's path ends in .py. */
bool is_script(const char *path);

/* The program that runs scripts: `chosen`, or else LACAS_PYTHON, or else python3. */
const char *script_python(const char *chosen);

/* Fails if Python or numpy is missing, or the script does not compile. Runs none of it. */
bool script_check(const plugin_request *request, failure *why);

/* Starts the calling thread's process, and imports the script there. NULL on failure. */
script_oracle *script_load(const plugin_request *request, lacas_plugin *calls, failure *why);

const script_description *script_describe(const script_oracle *self);

/* Its process starts with its first world. NULL when out of memory. */
script_runner *script_runner_create(script_oracle *source);

/* Whether a call failed only because the run is ending for another reason. */
bool script_runner_is_abandoned(const script_runner *runner);

/* In the thread that created it. Accepts NULL. */
void script_runner_destroy(script_runner *runner);

/* Prints the traceback of the first failure. Accepts NULL. Destroy the runners first. */
void script_unload(script_oracle *self);

#endif
