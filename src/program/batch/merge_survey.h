/* Looks over the parts of a merge, before anything is written. */
#ifndef LACAS_BATCH_MERGE_SURVEY_H
#define LACAS_BATCH_MERGE_SURVEY_H

#include "program/batch/shard.h"
#include "program/store/results/result_row.h"

/* Zero-initialise it, and free the attributes. */
typedef struct merge_survey {
    result_file_info merged;
    shard whole;
    bool stamps_differ;     /* so the parts may have been made from inputs that differ somewhere */
    const char *unlabelled; /* a part without ends and ids, if there is one */
} merge_survey;

/* Fails, naming them all, if parts are missing, repeated, unfinished, foreign or unreadable. */
bool merge_survey_parts(merge_survey *survey, const char *const *parts, int64_t count,
                        failure *why);

#endif
