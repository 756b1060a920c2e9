/* `auto` for an oracle of which nothing is known, but that it may be slow. */
#ifndef LACAS_SEARCH_LAZY_PROOF_H
#define LACAS_SEARCH_LAZY_PROOF_H

#include "solver/search/search.h"

/* The straight line must have failed. */
search_function prove_lazily;

#endif
