#include "program/script/core_binding.h"

void core_binding_begin(core_binding *self, int64_t rank, int64_t threads, pid_t process) {
    if (sched_getaffinity(0, sizeof self->before, &self->before) != 0 ||
        CPU_COUNT(&self->before) != threads) {
        return;
    }
    cpu_set_t own;
    CPU_ZERO(&own);
    for (size_t core = 0; core < CPU_SETSIZE; core++) {
        if (CPU_ISSET(core, &self->before) && rank-- == 0) {
            CPU_SET(core, &own);
        }
    }
    self->is_bound = sched_setaffinity(0, sizeof own, &own) == 0;
    if (self->is_bound && process > 0) {
        (void)sched_setaffinity(process, sizeof own, &own);
    }
}

void core_binding_end(const core_binding *self) {
    if (self->is_bound) {
        (void)sched_setaffinity(0, sizeof self->before, &self->before);
    }
}
