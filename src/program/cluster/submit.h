/* Submits to Slurm whatever a campaign still lacks. */
#ifndef LACAS_CLUSTER_SUBMIT_H
#define LACAS_CLUSTER_SUBMIT_H

#include "program/cluster/campaign.h"

/* A dry run prints the commands instead, and writes nothing. */
bool campaign_submit(campaign *plan, bool dry_run, failure *why);

#endif
