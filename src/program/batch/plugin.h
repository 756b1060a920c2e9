/* Loads an oracle plug-in, in C or in Python, and presents it to the solver as a callback oracle.
 */
#ifndef LACAS_BATCH_PLUGIN_H
#define LACAS_BATCH_PLUGIN_H

#include "program/script/script.h"
#include "program/store/instances/instance_reader.h"

/* Zero-initialise it. */
typedef struct plugin {
    const char *path;
    lacas_plugin calls; /* NULL in the fields that its version lacks */
    void *run;
    script_oracle *python; /* NULL for a shared library */
    uint64_t identity;
    bool is_loaded;
} plugin;

/* One thread's use of a plug-in. Start with {.source = plugin}. */
typedef struct plugin_session {
    const plugin *source;
    script_runner *runner;
    lacas_plugin_world world;
    lacas_plugin_error error;
    void *state;
    bool open;
} plugin_session;

/* For locations of so many dimensions. A NULL path loads nothing. */
bool plugin_load(plugin *oracle, const plugin_request *request, int32_t dimensions, failure *why);
void plugin_unload(plugin *oracle);

/* Fails if plugin_load surely would, as far as that shows without starting the plug-in. */
bool plugin_check(const plugin_request *request, int32_t dimensions, failure *why);

/* Says what becomes of the input's own obstacles, if a plug-in is loaded and there are any. */
void plugin_print_note(const plugin *oracle, const instance_file_info *input,
                       const char *input_name);

/* The identity of a plug-in that is not loaded. `modules` is for script_identity_on_disk. */
bool plugin_identity(const char *path, const char *modules, uint64_t *identity, failure *why);

/* The world to search for an instance: its own, or with a plug-in one that asks that. */
lacas_world plugin_session_enter(plugin_session *session, const instance *next);

/* Lets a script start up and open the world now, outside any search's time. */
bool plugin_session_warm_up(plugin_session *session);

/* Whether the plug-in was cut off because the run is ending, and did not fail by itself. */
bool plugin_session_is_abandoned(const plugin_session *session);

/* Fails with the plug-in's message. */
bool plugin_session_fail(const plugin_session *session, int64_t instance_index, failure *why);

void plugin_session_leave(plugin_session *session);

/* Leaves the world too. */
void plugin_session_end(plugin_session *session);

#endif
