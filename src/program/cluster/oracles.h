/* What a campaign checks of its plug-ins before any work, and what its tasks must know of them. */
#ifndef LACAS_CLUSTER_ORACLES_H
#define LACAS_CLUSTER_ORACLES_H

#include "program/cluster/campaign.h"

/* As plugin_check, for each plug-in with each input. */
bool campaign_check_oracles(const campaign *plan, failure *why);

/* The Python of this environment, by a path that needs no PATH. NULL if no plug-in is a script. */
const char *campaign_python(campaign *plan);

#endif
