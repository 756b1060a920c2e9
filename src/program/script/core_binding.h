/* Keeps a thread and its Python process on one core. They take turns, and waking the other costs
 * more across cores. */
#ifndef LACAS_SCRIPT_CORE_BINDING_H
#define LACAS_SCRIPT_CORE_BINDING_H

#include <sched.h>
#include <stdbool.h>
#include <stdint.h>

/* Zero-initialise it. */
typedef struct core_binding {
    cpu_set_t before;
    bool is_bound;
} core_binding;

/* Binds the calling thread, and `process` unless that is 0, to the core of this rank. Does nothing
 * unless there are just `threads` cores: of more, other runs would choose the same ones. */
void core_binding_begin(core_binding *self, int64_t rank, int64_t threads, pid_t process);

/* In the same thread. */
void core_binding_end(const core_binding *self);

#endif
