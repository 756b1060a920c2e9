/* What one solver keeps for the searches of its world's network, each made when it is first needed.
 */
#ifndef LACAS_NETWORK_WORKSPACE_H
#define LACAS_NETWORK_WORKSPACE_H

#include "solver/network/common_end.h"
#include "solver/network/guided_search.h"
#include "solver/network/label_query.h"

bool kind_has_network(const search *task);

/* The one that the world's kind has for the search's `max_step`, as world_kind describes it. */
network *open_kind_network(search *task, lacas_index index);

/* The network must be built. Each is NULL if the search halted. */
guided_search *open_guided_search(search *task);
hub_space *open_hub_space(search *task);
end_trees *open_end_trees(search *task);

/* A* over the network, without an index. A search_function. */
bool prove_over_network(search *task);

/* The same, after opening the network that is quickest to begin with. */
bool prove_among_solids(search *task);

#endif
