/* Keys of a job file that change nothing. */
#ifndef LACAS_CLUSTER_IDLE_KEYS_H
#define LACAS_CLUSTER_IDLE_KEYS_H

#include "program/cluster/campaign.h"

/* Notes each key of [solve] that every run ignores. */
void campaign_note_idle_keys(const campaign *plan);

#endif
