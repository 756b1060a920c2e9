#include "program/batch/plugin.h"

#include "program/script/identity.h"
#include "program/support/hash.h"
#include "program/support/text.h"
#include "program/worlds/kinds.h"

#include <dlfcn.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SYMBOL "lacas_oracle_plugin"

static const char *message_of(const lacas_plugin_error *error) {
    return error->message[0] != '\0' ? error->message : "it gave no reason";
}

static bool open_library(const char *path, lacas_plugin *calls, failure *why) {
    /* A bare name would be looked up in the library path, and not be the file that was hashed. */
    char *file = text_format("%s%s", strchr(path, '/') == NULL ? "./" : "", path);
    if (file == NULL) {
        return FAIL_MEMORY(why);
    }
    void *library = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    free(file);
    if (library == NULL) {
        return FAIL(why, "cannot load the plug-in %s: %s", path, dlerror());
    }
    const int32_t *version = dlsym(library, SYMBOL);
    if (version == NULL) {
        return FAIL(why, "%s is not a lacas plug-in: it does not define the symbol '" SYMBOL "'",
                    path);
    }
    if (*version < 1 || *version > LACAS_PLUGIN_VERSION) {
        return FAIL(why,
                    "%s has plug-in version %d, and this release of lacas loads up to version %d",
                    path, *version, LACAS_PLUGIN_VERSION);
    }
    *calls = (lacas_plugin){0};
    memcpy(calls, version, *version == 1 ? offsetof(lacas_plugin, connect_pairs) : sizeof *calls);
    return calls->connect != NULL || calls->connect_pairs != NULL ||
           FAIL(why, "%s: '" SYMBOL "' has no 'connect' function%s", path,
                *version == 1 ? "" : ", and no 'connect_pairs'");
}

static bool check_dimensions(const char *path, const lacas_plugin *calls, int32_t dimensions,
                             failure *why) {
    return calls->version > 1 || dimensions <= 2 ||
           FAIL(why,
                "the plug-in %s has version 1, which knows only the plane, but the locations have "
                "%d dimensions; make it follow 'dimensions', and build it with today's "
                "lacas_plugin.h",
                path, dimensions);
}

static bool load_library(plugin *oracle, const char *argument, int32_t dimensions, failure *why) {
    const lacas_plugin *calls = &oracle->calls;
    lacas_plugin_error error = {{0}};
    return plugin_identity(oracle->path, "", &oracle->identity, why) &&
           open_library(oracle->path, &oracle->calls, why) &&
           check_dimensions(oracle->path, calls, dimensions, why) &&
           (calls->open_run == NULL ||
            calls->open_run(argument != NULL ? argument : "", &oracle->run, &error) >= 0 ||
            FAIL(why, "the plug-in %s could not start: %.255s", oracle->path, message_of(&error)));
}

bool plugin_load(plugin *oracle, const plugin_request *request, int32_t dimensions, failure *why) {
    *oracle = (plugin){.path = request->path};
    if (is_script(request->path)) {
        oracle->python = script_load(request, &oracle->calls, why);
        oracle->is_loaded = oracle->python != NULL;
        oracle->identity = oracle->is_loaded ? script_describe(oracle->python)->identity : 0;
    } else if (request->path != NULL) {
        oracle->is_loaded = load_library(oracle, request->argument, dimensions, why);
    }
    return oracle->is_loaded || request->path == NULL;
}

/* The library stays loaded: threads or exit handlers that it started may still need its code. */
void plugin_unload(plugin *oracle) {
    if (oracle->is_loaded && oracle->calls.close_run != NULL) {
        oracle->calls.close_run(oracle->run);
    }
    script_unload(oracle->python);
    *oracle = (plugin){0};
}

/* A library that does not load here may load on a node, as one for a GPU does. */
bool plugin_check(const plugin_request *request, int32_t dimensions, failure *why) {
    if (is_script(request->path)) {
        return script_check(request, why);
    }
    lacas_plugin calls;
    failure elsewhere;
    return request->path == NULL || dimensions <= 2 ||
           !open_library(request->path, &calls, &elsewhere) ||
           check_dimensions(request->path, &calls, dimensions, why);
}

void plugin_print_note(const plugin *oracle, const instance_file_info *input,
                       const char *input_name) {
    if (!oracle->is_loaded || !input->has_obstacles) {
        return;
    }
    if (oracle->calls.version < input->kind->plugin_version && input->array_totals[0] > 0) {
        (void)fprintf(
            stderr,
            "lacas: note: a plug-in of version %d cannot see the %s%s in %s, so paths may "
            "go through them\n",
            oracle->calls.version, input->kind->noun, plural_of(input->kind->noun, 2), input_name);
    } else {
        (void)fprintf(
            stderr,
            "lacas: note: the obstacles in %s count only as far as the plug-in tests them\n",
            input_name);
    }
}

bool plugin_identity(const char *path, const char *modules, uint64_t *identity, failure *why) {
    if (is_script(path)) {
        return script_identity_on_disk(path, modules, identity, why);
    }
    FILE *file = fopen(path, "rbe");
    char bytes[1 << 14];
    *identity = 0;
    for (size_t size = 0; file != NULL && (size = fread(bytes, 1, sizeof bytes, file)) > 0;) {
        *identity = hash_bytes(*identity, bytes, size);
    }
    const bool ok =
        (file != NULL && !ferror(file)) || FAIL_ERRNO(why, "cannot read the plug-in %s", path);
    if (file != NULL) {
        (void)fclose(file);
    }
    return ok;
}

/* The world is opened at the first question, by when the solver has checked its locations. */
static bool open_world(plugin_session *session) {
    const plugin *source = session->source;
    if (session->open) {
        return true;
    }
    if (source->python != NULL && session->runner == NULL &&
        (session->runner = script_runner_create(source->python)) == NULL) {
        session->error = (lacas_plugin_error){"out of memory"};
        return false;
    }
    void *run = source->python != NULL ? session->runner : source->run;
    session->state = run;
    session->open =
        source->calls.open_world == NULL ||
        source->calls.open_world(run, &session->world, &session->state, &session->error) >= 0;
    return session->open;
}

static int32_t ask_one(void *context, int64_t from, int64_t to) {
    plugin_session *session = context;
    return open_world(session) ? session->source->calls.connect(session->state, &session->world,
                                                                from, to, &session->error)
                               : -1;
}

static int32_t ask_many(void *context, int64_t from, const int64_t *to, int64_t count,
                        uint8_t *allowed) {
    plugin_session *session = context;
    return open_world(session)
               ? session->source->calls.connect_many(session->state, &session->world, from, to,
                                                     count, allowed, &session->error)
               : -1;
}

static int32_t ask_pairs(void *context, const int64_t *from, const int64_t *to, int64_t count,
                         uint8_t *allowed) {
    plugin_session *session = context;
    return open_world(session)
               ? session->source->calls.connect_pairs(session->state, &session->world, from, to,
                                                      count, allowed, &session->error)
               : -1;
}

lacas_world plugin_session_enter(plugin_session *session, const instance *next) {
    const lacas_plugin *calls = &session->source->calls;
    const lacas_world *given = next->world;
    if (!session->source->is_loaded) {
        return *given;
    }
    plugin_session_leave(session);
    session->world = (lacas_plugin_world){next->world_index, given->dimensions, given->points,
                                          .point_count = given->point_count};
    kind_of(given)->show_to_plugin(given, &session->world);
    lacas_world world = lacas_default_world();
    world.oracle = LACAS_ORACLE_CALLBACK;
    world.dimensions = given->dimensions;
    world.points = given->points;
    world.point_count = given->point_count;
    world.connect = calls->connect != NULL ? ask_one : NULL;
    world.connect_many = calls->connect_many != NULL ? ask_many : NULL;
    world.connect_pairs = calls->connect_pairs != NULL ? ask_pairs : NULL;
    world.symmetric = calls->symmetric;
    world.context = session;
    return world;
}

bool plugin_session_warm_up(plugin_session *session) {
    const lacas_plugin_world *world = &session->world;
    bool is_due = session->source->python != NULL;
    for (int64_t i = 0; is_due && i < world->point_count * world->dimensions; i++) {
        is_due = isfinite(world->points[i]);
    }
    return !is_due || open_world(session);
}

bool plugin_session_is_abandoned(const plugin_session *session) {
    return session->runner != NULL && script_runner_is_abandoned(session->runner);
}

bool plugin_session_fail(const plugin_session *session, int64_t instance_index, failure *why) {
    return FAIL(why, "the plug-in %s failed on instance %" PRId64 ": %.255s", session->source->path,
                instance_index, message_of(&session->error));
}

void plugin_session_leave(plugin_session *session) {
    if (session->open && session->source->calls.close_world != NULL) {
        session->source->calls.close_world(session->state);
    }
    session->open = false;
}

void plugin_session_end(plugin_session *session) {
    plugin_session_leave(session);
    script_runner_destroy(session->runner);
    session->runner = NULL;
}
