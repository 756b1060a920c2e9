/* `auto` among boxes. */
#ifndef LACAS_WORLDS_BOXES_PROOF_H
#define LACAS_WORLDS_BOXES_PROOF_H

#include "solver/search/search.h"

bool prove_among_boxes(search *task);

#endif
