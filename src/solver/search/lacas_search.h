/* LaCAS and its variants (Okumura, 2024, Algorithm 1 and Section 4). */
#ifndef LACAS_SEARCH_LACAS_SEARCH_H
#define LACAS_SEARCH_LACAS_SEARCH_H

#include "solver/search/search.h"

typedef struct lacas_variant {
    int64_t budget;   /* iterations after which it gives up; 0 for none */
    bool anytime;     /* go on after the first path */
    bool grandparent; /* LaCAT */
    bool eager;       /* PE */
} lacas_variant;

/* Returns true if the open list ran empty, which is a proof. */
bool search_with_lacas(search *task, lacas_variant variant);

#endif
