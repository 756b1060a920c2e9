#include "program/script/script.h"

#include "program/script/core_binding.h"
#include "program/support/stop.h"
#include "program/support/text.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef enum runner_state { UNSTARTED, RUNNING, FAILED, ABANDONED } runner_state;

struct script_runner {
    script_oracle *source;
    exchange link;
    core_binding core;
    runner_state state;
    failure cause; /* once it has failed */
};

struct script_oracle {
    plugin_request request;
    script_description description;
    script_runner *first; /* until the thread that loaded the script takes it */
    pthread_t loader;
    _Atomic int64_t runner_count;
    atomic_bool has_failed, has_warned;
    buffer traceback; /* of the runner that set `has_failed` */
};

bool is_script(const char *path) {
    const char *dot = path != NULL ? strrchr(path, '.') : NULL;
    return dot != NULL && strcmp(dot, ".py") == 0;
}

const char *script_python(const char *chosen) {
    const char *inherited = getenv("LACAS_PYTHON");
    return chosen != NULL                            ? chosen
           : inherited != NULL && *inherited != '\0' ? inherited
                                                     : "python3";
}

/* Of several failures the first is the run's. One that follows a signal may be its effect. */
static bool fail(script_runner *self) {
    script_oracle *source = self->source;
    buffer traceback = {0};
    exchange_end(&self->link, &self->cause, &traceback);
    self->state =
        stop_requested() || atomic_exchange(&source->has_failed, true) ? ABANDONED : FAILED;
    if (self->state == FAILED) {
        source->traceback = traceback;
    } else {
        buffer_free(&traceback);
    }
    return false;
}

static bool start_process(script_runner *self) {
    const plugin_request *request = &self->source->request;
    self->state = RUNNING;
    return exchange_start(&self->link, script_python(request->python), request->path,
                          request->threads, &self->source->has_failed);
}

static bool start_further(script_runner *self) {
    const script_description *first = &self->source->description;
    script_description own = {0};
    const bool ok = start_process(self) &&
                    exchange_open_run(&self->link, self->source->request.argument, first, &own) &&
                    ((own.identity == first->identity && own.is_symmetric == first->is_symmetric &&
                      own.takes_one == first->takes_one && own.takes_many == first->takes_many) ||
                     FAIL(&self->link.own_failure,
                          "it imports or defines other things than when the run began"));
    script_description_free(&own);
    return ok;
}

static int32_t conclude(script_runner *self, bool succeeded, lacas_plugin_error *error) {
    if (succeeded) {
        return 0;
    }
    if (self->state == RUNNING) {
        (void)fail(self);
    }
    (void)snprintf(error->message, sizeof error->message, "%.255s", self->cause.message);
    return -1;
}

static int32_t open_world(void *run, const lacas_plugin_world *world, void **state,
                          lacas_plugin_error *error) {
    script_runner *self = run;
    (void)state;
    const bool runs = self->state == UNSTARTED ? start_further(self) : self->state == RUNNING;
    return conclude(self, runs && exchange_open_world(&self->link, world), error);
}

static int32_t ask_one(void *state, const lacas_plugin_world *world, int64_t from, int64_t to,
                       lacas_plugin_error *error) {
    script_runner *self = state;
    uint8_t allowed = 0;
    (void)world;
    const bool ok = self->state == RUNNING && exchange_connect(&self->link, from, to, &allowed);
    return ok ? allowed : conclude(self, false, error);
}

static int32_t ask_pairs(void *state, const lacas_plugin_world *world, const int64_t *from,
                         const int64_t *to, int64_t count, uint8_t *allowed,
                         lacas_plugin_error *error) {
    script_runner *self = state;
    (void)world;
    const bool ok = self->state == RUNNING &&
                    (count == 0 || exchange_connect_many(&self->link, from, to, count, allowed));
    if (!ok) {
        memset(allowed, 0, (size_t)count);
    }
    return conclude(self, ok, error);
}

static script_runner *create_runner(script_oracle *source) {
    script_runner *runner = calloc(1, sizeof *runner);
    if (runner != NULL) {
        runner->source = source;
    }
    return runner;
}

static script_oracle *create(const plugin_request *request, failure *why) {
    if (access(request->path, R_OK) != 0) {
        failure_set_errno(why, "cannot read the plug-in %s", request->path);
        return NULL;
    }
    script_oracle *self = calloc(1, sizeof *self);
    script_runner *first = self != NULL ? create_runner(self) : NULL;
    if (first == NULL) {
        free(self);
        (void)FAIL_MEMORY(why);
        return NULL;
    }
    *self = (script_oracle){*request, .first = first, .loader = pthread_self()};
    self->request.argument = request->argument != NULL ? request->argument : "";
    return self;
}

static void give_up(script_oracle *self, failure *why) {
    (void)fail(self->first);
    if (stop_check(why)) {
        failure_set(why, "the plug-in %s could not start: %s", self->request.path,
                    self->first->cause.message);
    }
    script_unload(self);
}

static void end_quietly(script_runner *runner) {
    buffer ignored = {0};
    exchange_end(&runner->link, &runner->cause, &ignored);
    buffer_free(&ignored);
    runner->state = UNSTARTED;
}

bool script_check(const plugin_request *request, failure *why) {
    script_oracle *self = create(request, why);
    if (self == NULL) {
        return false;
    }
    if (!start_process(self->first) || !exchange_check(&self->first->link)) {
        give_up(self, why);
        return false;
    }
    end_quietly(self->first);
    script_unload(self);
    return true;
}

script_oracle *script_load(const plugin_request *request, lacas_plugin *calls, failure *why) {
    script_oracle *self = create(request, why);
    if (self == NULL) {
        return NULL;
    }
    child_make_room(request->threads);
    if (!start_process(self->first) ||
        !exchange_open_run(&self->first->link, self->request.argument, &(script_description){0},
                           &self->description)) {
        give_up(self, why);
        return NULL;
    }
    /* Batches cost a slow `connect` needless questions, and would hide the time limit from it. */
    *calls = (lacas_plugin){.version = LACAS_PLUGIN_VERSION,
                            .symmetric = self->description.is_symmetric,
                            .open_world = open_world,
                            .connect = self->description.takes_one ? ask_one : NULL,
                            .connect_pairs = self->description.takes_many ? ask_pairs : NULL};
    return self;
}

const script_description *script_describe(const script_oracle *self) {
    return &self->description;
}

/* A process inherits its thread's binding to a core, so it stays with that thread. */
script_runner *script_runner_create(script_oracle *source) {
    script_runner *runner = NULL;
    if (pthread_equal(source->loader, pthread_self()) && source->first != NULL) {
        runner = source->first;
        source->first = NULL;
    } else {
        runner = create_runner(source);
    }
    if (runner != NULL) {
        core_binding_begin(&runner->core, source->runner_count++, source->request.threads,
                           runner->link.process.id);
    }
    return runner;
}

bool script_runner_is_abandoned(const script_runner *runner) {
    return runner->state == ABANDONED;
}

/* No row depends on the closing hooks, so their failure is not the run's. */
static void warn_of_closing(script_runner *runner) {
    buffer traceback = {0};
    exchange_end(&runner->link, &runner->cause, &traceback);
    script_oracle *source = runner->source;
    if (!stop_requested() && !source->has_failed && !atomic_exchange(&source->has_warned, true)) {
        (void)fprintf(stderr, "%slacas: warning: the plug-in %s failed as it closed: %s\n",
                      traceback.size > 0 ? (const char *)traceback.data : "", source->request.path,
                      runner->cause.message);
    }
    buffer_free(&traceback);
}

void script_runner_destroy(script_runner *runner) {
    if (runner == NULL) {
        return;
    }
    if (runner->state == RUNNING) {
        (exchange_close(&runner->link) ? end_quietly : warn_of_closing)(runner);
    }
    core_binding_end(&runner->core);
    free(runner);
}

void script_unload(script_oracle *self) {
    if (self == NULL) {
        return;
    }
    script_runner_destroy(self->first);
    if (self->traceback.size > 0) {
        (void)fputs(self->traceback.data, stderr);
    }
    buffer_free(&self->traceback);
    script_description_free(&self->description);
    free(self);
}
