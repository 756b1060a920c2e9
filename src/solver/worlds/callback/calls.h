/* Puts questions to whichever of the caller's functions suits them. */
#ifndef LACAS_WORLDS_CALLBACK_CALLS_H
#define LACAS_WORLDS_CALLBACK_CALLS_H

#include "solver/search/oracle.h"

void callback_decide(oracle *self, int32_t from, const int32_t *to, int32_t count,
                     uint8_t *allowed);
int32_t callback_decide_pairs(oracle *self, const int64_t *from, const int64_t *to, int32_t count,
                              uint8_t *allowed);

#endif
