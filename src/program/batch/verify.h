/* Checks a results file against its instances. */
#ifndef LACAS_BATCH_VERIFY_H
#define LACAS_BATCH_VERIFY_H

#include "program/support/failure.h"

#include <stdint.h>

typedef struct verify_settings {
    const char *oracle;
    const char *python;
    const char *oracle_argument; /* NULL: as recorded */
    int64_t proofs;
    int64_t max_points;
} verify_settings;

/* Prints each fault and a closing line. Fails if it cannot check, or finds a fault. */
bool batch_verify(const char *input, const char *results, const verify_settings *settings,
                  failure *why);

#endif
