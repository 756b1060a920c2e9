/* Loads an oracle plug-in and presents it to the solver as a callback oracle. */
#ifndef LACAS_BATCH_PLUGIN_H
#define LACAS_BATCH_PLUGIN_H

#include "lacas_plugin.h"
#include "program/store/instances/instance_reader.h"

/* Zero-initialise it. */
typedef struct plugin {
    const char *path;
    lacas_plugin calls; /* NULL in the fields that its version lacks */
    void *run;
    bool is_loaded;
} plugin;

/* One thread's use of a plug-in in one world. Start with {.source = plugin}. */
typedef struct plugin_session {
    const plugin *source;
    lacas_plugin_world world;
    lacas_plugin_error error;
    void *state;
    bool open;
} plugin_session;

/* For locations of so many dimensions. A NULL path loads nothing. */
bool plugin_load(plugin *oracle, const char *path, const char *argument, int32_t dimensions,
                 failure *why);
void plugin_unload(plugin *oracle);

/* Says what becomes of the input's own obstacles, if a plug-in is loaded and there are any. */
void plugin_print_note(const plugin *oracle, const instance_file_info *input,
                       const char *input_name);

/* A hash of the file's content. */
bool plugin_identity(const char *path, uint64_t *identity, failure *why);

/* The world to search for an instance: its own, or with a plug-in one that asks that. */
lacas_world plugin_session_enter(plugin_session *session, const instance *next);

/* Fails with the plug-in's message. */
bool plugin_session_fail(const plugin_session *session, int64_t instance_index, failure *why);

void plugin_session_end(plugin_session *session);

#endif
