/* The proof for the segments oracle: best-first searches under a rising bound. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_PROOF_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_PROOF_H

#include "solver/search/search.h"

/* A search_function, with the choice of using the corridor's bounds or straight lines. */
bool prove_among_segments(search *task, bool use_corridor);

#endif
