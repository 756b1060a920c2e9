#include "python/native/call.h"

#include <string.h>

void call_begin(python_call *call, native_request *request) {
    *call = (python_call){.request = request, .caller = PyEval_SaveThread()};
}

native_outcome call_end(python_call *call) {
    PyEval_RestoreThread(call->caller);
    if (call->outcome == NATIVE_RAISED) {
        PyErr_Restore(call->type, call->value, call->traceback);
    }
    return call->outcome;
}

bool call_fail(python_call *call, native_outcome outcome) {
    native_outcome expected = NATIVE_DONE;
    return atomic_compare_exchange_strong(&call->outcome, &expected, outcome);
}

static void keep_exception(python_call *call) {
    if (call_fail(call, NATIVE_RAISED)) {
        PyErr_Fetch(&call->type, &call->value, &call->traceback);
    } else {
        PyErr_Clear();
    }
}

void call_signal_handlers(python_call *call) {
    if (call->request->hears_signals && !call_has_failed(call)) {
        const int state = PyGILState_Ensure();
        if (PyErr_CheckSignals() < 0) {
            keep_exception(call);
        }
        PyGILState_Release(state);
    }
}

/* Uses up what a Python function returned. Negative if it raised. */
static int32_t truth_of(python_call *call, PyObject *answer) {
    const int32_t truth = answer != NULL ? PyObject_IsTrue(answer) : -1;
    if (truth < 0) {
        keep_exception(call);
    }
    Py_DecRef(answer);
    return truth;
}

int32_t call_connect(python_call *call, int64_t from, int64_t to) {
    const int state = PyGILState_Ensure();
    const int32_t answer = truth_of(
        call, PyObject_CallFunction(call->request->connect, "LL", (long long)from, (long long)to));
    PyGILState_Release(state);
    return answer;
}

static PyObject *bytes_of(const int64_t *indices, int64_t count) {
    return PyBytes_FromStringAndSize((const char *)indices, count * (ssize_t)sizeof *indices);
}

int32_t call_connect_pairs(python_call *call, const int64_t *from, const int64_t *to, int64_t count,
                           uint8_t *allowed) {
    const int state = PyGILState_Ensure();
    PyObject *sources = bytes_of(from, count);
    PyObject *targets = sources != NULL ? bytes_of(to, count) : NULL;
    PyObject *answers = targets != NULL ? PyObject_CallFunction(call->request->connect_pairs, "OO",
                                                                sources, targets)
                                        : NULL;
    const char *bytes = answers != NULL ? PyBytes_AsString(answers) : NULL;
    if (bytes != NULL) {
        memcpy(allowed, bytes, (size_t)count);
    } else {
        keep_exception(call);
    }
    Py_DecRef(answers);
    Py_DecRef(targets);
    Py_DecRef(sources);
    PyGILState_Release(state);
    return bytes != NULL ? 0 : -1;
}

bool call_on_improvement(python_call *call, const lacas_result *result) {
    const int state = PyGILState_Ensure();
    const int32_t answer = truth_of(call, PyObject_CallFunction(call->request->on_improvement, "K",
                                                                (unsigned long long)result));
    PyGILState_Release(state);
    return answer > 0;
}
