/* One call from Python, as all its threads see it: how it ends, and its way back into Python. */
#ifndef LACAS_PYTHON_CALL_H
#define LACAS_PYTHON_CALL_H

#include "python/native/native.h"

#include <stdatomic.h>

/* Seconds between two runs of the signal handlers. Each takes the lock from other Python threads.
 */
#define SIGNAL_PERIOD 0.04

typedef struct python_call {
    native_request *request;
    PyThreadState *caller;
    _Atomic native_outcome outcome;
    PyObject *type, *value, *traceback; /* of the exception */
} python_call;

/* Release the interpreter's lock, and take it again. */
void call_begin(python_call *call, native_request *request);
native_outcome call_end(python_call *call);

static inline bool call_has_failed(const python_call *call) {
    return atomic_load_explicit(&call->outcome, memory_order_relaxed) != NATIVE_DONE;
}

/* Stops all its threads. True if this is the first failure, which alone is reported. */
bool call_fail(python_call *call, native_outcome outcome);

/* For the caller's thread. */
void call_signal_handlers(python_call *call);

/* These take the lock, and answer as the callbacks of lacas.h do. */
int32_t call_connect(python_call *call, int64_t from, int64_t to);
int32_t call_connect_pairs(python_call *call, const int64_t *from, const int64_t *to, int64_t count,
                           uint8_t *allowed);
bool call_on_improvement(python_call *call, const lacas_result *result);

#endif
