/* The proof for the segments oracle: best-first searches under a rising bound. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_PROOF_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_PROOF_H

#include "solver/search/search.h"

search_function prove_among_segments;

#endif
