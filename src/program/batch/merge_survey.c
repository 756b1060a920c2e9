#include "program/batch/merge_survey.h"

#include "program/batch/provenance.h"
#include "program/support/stop.h"
#include "program/support/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NAMED = 5, LONGEST_LIST = 400 };

typedef struct surveyor {
    merge_survey *survey;
    const char *first_path;
    const char **owners; /* by shard */
    int64_t total;
    failure faults;
    int64_t fault_count;
} surveyor;

static void add_fault(surveyor *self, const failure *fault) {
    if (self->fault_count++ < MOST_NAMED) {
        failure_set(&self->faults, "%s; %s", self->faults.message, fault->message);
    }
}

/* Keeps the different values that the parts have for an attribute, as far as they fit. */
static bool gather(attributes *merged, const attributes *part, const char *name) {
    const char *known = attributes_get_or(merged, name, "");
    const char *value = attributes_get_or(part, name, "");
    char *padded = text_format(" %s ", known);
    char *word = text_format(" %s ", value);
    char *joined = text_format("%s %s", known, strlen(known) < LONGEST_LIST ? value : "...");
    const bool ok =
        padded != NULL && word != NULL && joined != NULL &&
        (value[0] == '\0' || strstr(padded, word) != NULL || strstr(padded, " ... ") != NULL ||
         attributes_set(merged, name, text_trim(joined)));
    free(padded);
    free(word);
    free(joined);
    return ok;
}

static bool take_first(surveyor *self, const char *path, const result_file_info *info,
                       const shard *part, failure *why) {
    merge_survey *survey = self->survey;
    self->owners = calloc((size_t)part->total, sizeof *self->owners);
    self->first_path = path;
    self->total = part->total;
    survey->whole = (shard){0, 1, part->instances};
    survey->merged.row_count = part->instances;
    survey->merged.dimensions = info->dimensions;
    survey->merged.has_names = info->has_names;
    survey->merged.omits_paths = info->omits_paths;
    return (self->owners != NULL &&
            attributes_copy(&survey->merged.attributes, &info->attributes) &&
            attributes_set(&survey->merged.attributes, "shard", "0/1")) ||
           FAIL_MEMORY(why);
}

static bool check_part(surveyor *self, const char *path, const result_file_info *info,
                       failure *why) {
    attributes *merged = &self->survey->merged.attributes;
    shard part;
    if (!shard_of_run(&info->attributes, path, &part, why) ||
        (self->owners == NULL && !take_first(self, path, info, &part, why))) {
        return false;
    }
    if (!provenance_compare(&info->attributes, merged, true, path, why)) {
        return FAIL(why, "foreign part: %s (\"here\" is %s)", why->message, self->first_path);
    }
    if (part.total != self->total) {
        return FAIL(why, "foreign part: %s is one of %" PRId64 " shards, and %s one of %" PRId64,
                    path, part.total, self->first_path, self->total);
    }
    if (self->owners[part.index] != NULL) {
        return FAIL(why, "shard %" PRId64 "/%" PRId64 " is repeated: %s and %s", part.index,
                    part.total, self->owners[part.index], path);
    }
    self->owners[part.index] = path;
    if (info->statuses[LACAS_PENDING] > 0 || info->row_count != shard_size(&part)) {
        return FAIL(why, "%s is unfinished: %" PRId64 " of its %" PRId64 " rows are done", path,
                    info->row_count - info->statuses[LACAS_PENDING], shard_size(&part));
    }
    self->survey->merged.has_ends |= info->has_ends;
    self->survey->merged.has_ids |= info->has_ids;
    self->survey->unlabelled = info->has_ends ? self->survey->unlabelled : path;
    self->survey->stamps_differ |= !provenance_same_stamp(merged, &info->attributes);
    return (gather(merged, &info->attributes, "host") &&
            gather(merged, &info->attributes, "slurm_job") &&
            provenance_merge_larger(merged, &info->attributes, "threads") &&
            provenance_merge_larger(merged, &info->attributes, "index_bytes") &&
            provenance_merge_larger(merged, &info->attributes, "index_time") &&
            gather(merged, &info->attributes, "index_built") &&
            gather(merged, &info->attributes, "vector")) ||
           FAIL_MEMORY(why);
}

/* Names them as ranges, such as "2, 5-9". */
static void find_missing(surveyor *self) {
    failure list = {{0}};
    int64_t missing = 0;
    for (int64_t i = 0; self->owners != NULL && i < self->total; i++) {
        if (self->owners[i] != NULL) {
            continue;
        }
        const bool opens = i == 0 || self->owners[i - 1] != NULL;
        const bool closes = i + 1 == self->total || self->owners[i + 1] != NULL;
        if ((opens || closes) && strlen(list.message) < LONGEST_LIST) {
            failure_set(&list, "%s%s%" PRId64, list.message,
                        !opens        ? "-"
                        : missing > 0 ? ", "
                                      : "",
                        i);
        }
        missing++;
    }
    if (missing > 0) {
        failure_set(&self->faults, "; missing shard%s %s%s of %" PRId64 "%s", plural(missing),
                    list.message, strlen(list.message) < LONGEST_LIST ? "" : " ...", self->total,
                    self->faults.message);
    }
}

bool merge_survey_parts(merge_survey *survey, const char *const *parts, int64_t count,
                        failure *why) {
    surveyor self = {.survey = survey};
    for (int64_t i = 0; i < count && !stop_requested(); i++) {
        failure fault;
        result_reader *part = result_reader_open(parts[i], RESULT_NO_FIGURES, &fault);
        if (part == NULL || !check_part(&self, parts[i], result_reader_info(part), &fault)) {
            add_fault(&self, &fault);
        }
        result_reader_close(part);
    }
    find_missing(&self);
    free((void *)self.owners);
    if (self.fault_count > MOST_NAMED) {
        failure_set(&self.faults, "%s; and %" PRId64 " more", self.faults.message,
                    self.fault_count - MOST_NAMED);
    }
    return stop_check(why) && (self.faults.message[0] == '\0' ||
                               FAIL(why, "cannot merge:%s", self.faults.message + 1));
}
