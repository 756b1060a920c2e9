/* An open input file, and the test of whether stored results came from it. */
#ifndef LACAS_BATCH_SOURCE_H
#define LACAS_BATCH_SOURCE_H

#include "program/batch/labeller.h"
#include "program/store/results/result_reader.h"

/* Zero-initialise it. */
typedef struct source {
    const char *path;
    instance_reader *reader;
    const instance_file_info *info;
    char identity[17];
    char stamp[17]; /* see instance_reader_stamp; empty if there is none */
    instance_block block;
    bool mismatch; /* set when a check fails because the content differs */
} source;

bool source_open(source *input, const char *path, instance_layout layout, failure *why);

/* Reads one instance, valid until the next call. Those up to `end` are read along with it. */
const instance *source_instance(source *input, int64_t index, int64_t end, failure *why);

/* Whether results with this provenance were made from this very file, so that their rows need no
 * check. */
bool source_is_unchanged(const source *input, const attributes *provenance);

/* Checks that a row is the result of this file's instance. `stored` names where it is from. */
bool source_check_row(source *input, const shard *part, const result_row *row, const char *stored,
                      failure *why);

/* NULL if a row's labels are the input's `own` or unknown, or else a sentence on the fault. */
const char *source_label_fault(const result_file_info *stored, const row_labels *found,
                               const row_labels *own);

/* Checks all the finished rows of the results file `stored`, unless the input is unchanged. If it
 * is complete its ids count too; an unfinished one gets them all anew. */
bool source_check_results(source *input, result_reader *results, const char *stored, failure *why);

/* Whether a run recorded this input's identity. Its rows may still differ. */
bool source_has_identity(const source *input, const attributes *provenance);

void source_close(source *input);

#endif
