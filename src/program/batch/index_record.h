/* What a run built for its shared worlds, which no row's time includes. */
#ifndef LACAS_BATCH_INDEX_RECORD_H
#define LACAS_BATCH_INDEX_RECORD_H

#include "lacas.h"
#include "program/support/attributes.h"

enum { INDEX_KINDS = LACAS_INDEX_LABELS + 1 };

/* Zero-initialise it. */
typedef struct index_record {
    int64_t counts[INDEX_KINDS];
    int64_t total;
    int64_t largest; /* bytes */
    double time;     /* seconds, summed */
} index_record;

void index_record_add(index_record *built, lacas_shared_report report);

/* Sets index_built, index_bytes and index_time, if anything was built. False when out of memory. */
bool index_record_describe(const index_record *built, attributes *list);

#endif
