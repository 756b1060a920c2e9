/* One thread's part in a call. */
#ifndef LACAS_PYTHON_SEAT_H
#define LACAS_PYTHON_SEAT_H

#include "python/native/call.h"
#include "solver/base/buffer.h"

struct native_seat {
    lacas_solver *solver;
    bool is_sharing;
    int64_t shift; /* how many ends of earlier calls its solver has before this one's */

    python_call *call;
    lacas_options options;
    double signals_due; /* infinite unless it runs in the caller's thread */
    buffer paths, path_points;
};

/* Readies the solver for a call, with its world, index and ends. False if the call has failed. */
bool seat_join(native_seat *seat, python_call *call, bool is_caller);

/* NULL if the call has failed. */
const lacas_result *seat_solve(native_seat *seat, int64_t start, int64_t goal);

#endif
