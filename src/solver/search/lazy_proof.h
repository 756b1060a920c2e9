/* The proof for an oracle that is slow or unknown: it asks as few questions as it can. */
#ifndef LACAS_SEARCH_LAZY_PROOF_H
#define LACAS_SEARCH_LAZY_PROOF_H

#include "solver/search/search.h"

search_function prove_lazily;

#endif
