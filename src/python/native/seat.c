#include "python/native/seat.h"

#include "solver/base/clock.h"
#include "solver/base/numbers.h"

#include <math.h>
#include <stdlib.h>

/* A solver is rid of old ends by sharing anew, which takes time for each location. */
enum { FEWEST_ENDS_TO_DROP = 4096 };

native_seat *native_seat_create(void) {
    native_seat *seat = calloc(1, sizeof *seat);
    if (seat != NULL && (seat->solver = lacas_solver_create()) == NULL) {
        free(seat);
        return NULL;
    }
    return seat;
}

void native_seat_destroy(native_seat *seat) {
    if (seat != NULL) {
        lacas_solver_destroy(seat->solver);
        buffer_free(&seat->paths);
        buffer_free(&seat->path_points);
        free(seat);
    }
}

static int32_t connect_one(void *context, int64_t from, int64_t to) {
    return call_connect(((native_seat *)context)->call, from, to);
}

static int32_t connect_pairs(void *context, const int64_t *from, const int64_t *to, int64_t count,
                             uint8_t *allowed) {
    return call_connect_pairs(((native_seat *)context)->call, from, to, count, allowed);
}

static bool on_improvement(void *context, const lacas_result *result) {
    return call_on_improvement(((native_seat *)context)->call, result);
}

static bool should_stop(void *context) {
    native_seat *seat = context;
    if (seat->signals_due < INFINITY && clock_seconds() >= seat->signals_due) {
        call_signal_handlers(seat->call);
        seat->signals_due = clock_seconds() + SIGNAL_PERIOD;
    }
    return call_has_failed(seat->call);
}

static bool check(const native_seat *seat, lacas_error error, native_outcome if_refused) {
    if (error != LACAS_OK &&
        call_fail(seat->call, error == LACAS_ERROR_MEMORY ? NATIVE_NO_MEMORY : if_refused)) {
        seat->call->request->message = lacas_solver_message(seat->solver);
    }
    return !call_has_failed(seat->call);
}

static bool enter_world(native_seat *seat, const native_request *request) {
    lacas_world world = *request->world;
    world.connect = request->connect != NULL ? connect_one : NULL;
    world.connect_pairs = request->connect_pairs != NULL ? connect_pairs : NULL;
    world.context = seat;
    lacas_error error = lacas_solver_set_world(seat->solver, &world);
    if (error == LACAS_OK && request->shared != NULL) {
        error = lacas_solver_share(seat->solver, request->shared, &seat->options);
    }
    seat->is_sharing = error == LACAS_OK && request->shared != NULL;
    seat->shift = 0;
    return check(seat, error, NATIVE_REFUSED);
}

static bool add_ends(native_seat *seat, const native_request *request) {
    int64_t first = 0;
    const lacas_error error =
        lacas_solver_add_ends(seat->solver, request->ends, request->end_count, &first);
    seat->shift = error == LACAS_OK ? first - request->world->point_count : seat->shift;
    return check(seat, error, NATIVE_ENDS_REFUSED);
}

bool seat_join(native_seat *seat, python_call *call, bool is_caller) {
    const native_request *request = call->request;
    seat->call = call;
    seat->signals_due = is_caller ? clock_seconds() + SIGNAL_PERIOD : INFINITY;
    seat->paths.size = seat->path_points.size = 0;
    seat->options = *request->options;
    seat->options.on_improvement = request->on_improvement != NULL ? on_improvement : NULL;
    seat->options.should_stop = should_stop;
    seat->options.context = seat;
    const bool is_ready = seat->is_sharing &&
                          seat->shift < max_int64(request->world->point_count, FEWEST_ENDS_TO_DROP);
    return (is_ready || enter_world(seat, request)) &&
           (request->end_count == 0 || add_ends(seat, request));
}

static int64_t solver_index(const native_seat *seat, int64_t end) {
    return end < seat->call->request->world->point_count ? end : end + seat->shift;
}

const lacas_result *seat_solve(native_seat *seat, int64_t start, int64_t goal) {
    const lacas_result *result = NULL;
    lacas_error error = lacas_solve(seat->solver, solver_index(seat, start),
                                    solver_index(seat, goal), &seat->options, &result);
    if (error == LACAS_OK && result->reason == LACAS_REASON_ALLOCATION) {
        error = LACAS_ERROR_MEMORY;
    }
    return check(seat, error, NATIVE_REFUSED) ? result : NULL;
}

native_outcome native_solve(native_seat *seat, native_request *request, int64_t start, int64_t goal,
                            const lacas_result **result) {
    python_call call;
    call_begin(&call, request);
    *result = seat_join(seat, &call, true) ? seat_solve(seat, start, goal) : NULL;
    return call_end(&call);
}
