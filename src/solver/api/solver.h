/* The solver handle: runs one search and turns what it did into a result. */
#ifndef LACAS_API_SOLVER_H
#define LACAS_API_SOLVER_H

#include "solver/search/search.h"

#define ORACLE_FAILED "the oracle reported a failure"

struct lacas_solver {
    shared_world world;
    arena scratch;
    record log;
    buffer places;         /* once ends are added: the locations, and then those */
    lacas_world with_ends; /* the world, with these as its points */
    const char *message;
    bool has_world;
};

/* False, with the solver's message set, if it cannot search its world with these options. */
bool solver_accept_options(lacas_solver *solver, const lacas_options *given,
                           lacas_options *accepted);

/* Sets up a search that has no ends yet. It points into itself, so it must not be copied. */
void solver_begin_search(lacas_solver *solver, const lacas_options *options, search *task);

/* With the world checked: lifts a limit that no step could pass. `options` are the search's. */
void solver_settle_max_step(search *task, lacas_options *options);

/* How many locations and added ends there are. */
int64_t solver_place_count(const lacas_solver *solver);

/* Lets a search read the added ends. False, with the solver's message set, if it cannot use them.
 */
bool solver_admit_ends(lacas_solver *solver, search *task);

#endif
