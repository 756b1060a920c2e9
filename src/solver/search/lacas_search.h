/* LaCAS and its variants (Okumura, 2024, Algorithm 1 and Section 4). */
#ifndef LACAS_SEARCH_LACAS_SEARCH_H
#define LACAS_SEARCH_LACAS_SEARCH_H

#include "solver/search/search.h"

/* Tries for a first path before a proof, in about `budget` iterations, and gives its memory back.
 * True if it happened to exhaust the search, which is a proof. */
bool search_briefly_with_lacas(search *task, int64_t budget);

#endif
