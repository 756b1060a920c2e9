/* What the package adds to lacas.h: threads, batches, and calls back into Python. _native.py
 * mirrors this file. Its functions are entered with the interpreter's lock, release it while they
 * search, and leave any exception of an oracle or a signal handler set. */
#ifndef LACAS_PYTHON_NATIVE_H
#define LACAS_PYTHON_NATIVE_H

#include "lacas.h"
#include "python/native/interpreter.h"

typedef enum native_outcome {
    NATIVE_DONE = 0,
    NATIVE_RAISED = 1,
    NATIVE_NO_MEMORY = 2,
    NATIVE_REFUSED = 3,     /* the request's `message` says why */
    NATIVE_ENDS_REFUSED = 4 /* they must be made locations */
} native_outcome;

/* What one call from Python searches, and how. */
typedef struct native_request {
    const lacas_world *world;     /* without callbacks */
    const lacas_options *options; /* likewise */
    lacas_shared *shared;         /* NULL if nothing is kept for later calls */
    const double *ends;           /* for lacas_solver_add_ends; numbered on from the locations */
    int64_t end_count;

    /* Each may be NULL. */
    PyObject *connect;        /* takes two indices, and returns a bool */
    PyObject *connect_pairs;  /* takes the bytes of two arrays, and returns a byte for each pair */
    PyObject *on_improvement; /* takes a lacas_result's address, and returns whether to go on */

    bool hears_signals; /* as only the main thread does */
    const char *message;
} native_request;

/* The columns of a batch. */
typedef struct native_row {
    double cost, lower_bound, time;
    int64_t iterations, connect_calls, path_length;
    int64_t path_start; /* among the waypoints that its seat has kept */
    int32_t seat;
    uint8_t status, reason;
} native_row;

typedef struct native_batch {
    const int64_t *starts, *goals;
    int64_t count;
    int64_t row_length; /* 0 for pairs; else each start is paired with so many goals */
    native_row *rows;   /* or NULL, and then only these two: */
    double *costs;      /* infinite for no_solution */
    int64_t unproved;
} native_batch;

/* A solver that one thread at a time uses. It stays with the first lacas_shared that it is given.
 */
typedef struct native_seat native_seat;

/* NULL when out of memory. */
LACAS_API native_seat *native_seat_create(void);
LACAS_API void native_seat_destroy(native_seat *seat);

/* The seat owns the result. Its path numbers added ends as the solver does. */
LACAS_API native_outcome native_solve(native_seat *seat, native_request *request, int64_t start,
                                      int64_t goal, const lacas_result **result);

/* Runs a thread for each seat. */
LACAS_API native_outcome native_solve_batch(native_seat *const *seats, int32_t seat_count,
                                            native_request *request, native_batch *batch);

/* Moves the batch's paths from its seats into two arrays, in the order of the rows. */
LACAS_API void native_gather_paths(native_seat *const *seats, int32_t seat_count,
                                   const native_batch *batch, int32_t dimensions, int64_t *paths,
                                   double *path_points);

/* Gives each end the index of the first location at its place, unless `points` is NULL. The other
 * places are numbered on from `point_count`, in the order of their first ends, and written to
 * `others`. Returns how many those are, or -1 when out of memory. */
LACAS_API int64_t native_match_ends(const double *points, int64_t point_count, const double *ends,
                                    int64_t end_count, int32_t dimensions, int64_t *indices,
                                    double *others);

#endif
