/* Prints how far a campaign has come, from its files and Slurm's queue. */
#ifndef LACAS_CLUSTER_STATUS_H
#define LACAS_CLUSTER_STATUS_H

#include "program/cluster/campaign.h"

bool campaign_print_status(campaign *plan, failure *why);

#endif
