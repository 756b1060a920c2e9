#include "program/batch/source.h"

#include "program/support/stop.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { READ_BYTES = 1 << 20 };

bool source_open(source *input, const char *path, instance_layout layout, failure *why) {
    *input = (source){path, instance_reader_open(path, layout, why)};
    uint64_t identity = 0;
    uint64_t stamp = 0;
    if (input->reader == NULL || !instance_reader_identity(input->reader, &identity, why)) {
        return false;
    }
    input->info = instance_reader_info(input->reader);
    (void)snprintf(input->identity, sizeof input->identity, "%016" PRIx64, identity);
    if (instance_reader_stamp(input->reader, &stamp)) {
        (void)snprintf(input->stamp, sizeof input->stamp, "%016" PRIx64, stamp);
    }
    return true;
}

const instance *source_instance(source *input, int64_t index, int64_t end, failure *why) {
    instance_block *block = &input->block;
    if (index < 0 || index >= input->info->instance_count) {
        failure_set(why, "%s has no instance %" PRId64 ": it has %" PRId64 ", counted from 0",
                    input->path, index, input->info->instance_count);
        return NULL;
    }
    const int64_t first = block->count > 0 ? block->instances[0].index : 0;
    if (index >= first && index < first + block->count) {
        return &block->instances[index - first];
    }
    return instance_reader_read(input->reader, index, end - index, READ_BYTES, block, why)
               ? block->instances
               : NULL;
}

bool source_has_identity(const source *input, const attributes *provenance) {
    return strcmp(attributes_get_or(provenance, "input_identity", ""), input->identity) == 0;
}

bool source_is_unchanged(const source *input, const attributes *provenance) {
    return input->stamp[0] != '\0' &&
           strcmp(attributes_get_or(provenance, "input_stamp", ""), input->stamp) == 0;
}

bool source_check_row(source *input, const shard *part, const result_row *row, const char *stored,
                      failure *why) {
    const instance *own =
        source_instance(input, row->instance, shard_stripe_end(part, row->instance), why);
    input->mismatch = own != NULL && own->fingerprint != row->fingerprint;
    if (input->mismatch) {
        return FAIL(why,
                    "%s comes from another input: its instance %" PRId64 " differs from that of %s",
                    stored, row->instance, input->path);
    }
    return own != NULL && stop_check(why);
}

/* A file without ids goes with an input whose ids are empty. */
static bool same_ids(id_list first, id_list second) {
    if (first.size == second.size) {
        return first.size == 0 || memcmp(first.text, second.text, (size_t)first.size) == 0;
    }
    const id_list longer = first.size > second.size ? first : second;
    bool empty = first.size == 0 || second.size == 0;
    for (int64_t i = 0; empty && i < longer.size; i++) {
        empty = longer.text[i] == '\0';
    }
    return empty;
}

const char *source_label_fault(const result_file_info *stored, const row_labels *found,
                               const row_labels *own) {
    if ((found->start >= 0 && found->start != own->start) ||
        (found->goal >= 0 && found->goal != own->goal)) {
        return "its start or goal is not that of the input";
    }
    const bool known = stored->has_ids ? found->end_ids.size > 0 : stored->has_ends;
    return known && !(same_ids(found->end_ids, own->end_ids) &&
                      same_ids(found->path_ids, own->path_ids))
               ? "its ids are not those of the input"
               : NULL;
}

/* Fingerprints leave the ids out, so that they are those that release 0.1.0 gives. */
static bool check_ids(source *input, const shard *part, const char *stored, failure *why) {
    result_reader *results = result_reader_open(stored, RESULT_LOCATIONS | RESULT_IDS, why);
    labeller own = {input->reader, *part, NULL};
    bool ok = results != NULL;
    for (int64_t i = 0; ok && i < result_reader_info(results)->row_count; i++) {
        const result_row *row = result_reader_row(results, i, why);
        row_labels labels;
        ok = row != NULL && labeller_find(&own, row, &labels, why) && stop_check(why) &&
             (source_label_fault(result_reader_info(results), &row->labels, &labels) == NULL ||
              FAIL(why,
                   "%s comes from another input: the ids of its instance %" PRId64
                   " differ from those in %s",
                   stored, row->instance, input->path));
    }
    labeller_free(&own);
    result_reader_close(results);
    return ok;
}

bool source_check_results(source *input, result_reader *results, const char *stored, failure *why) {
    const result_file_info *info = result_reader_info(results);
    if (source_is_unchanged(input, &info->attributes)) {
        return true;
    }
    shard part;
    bool ok = shard_of_run(&info->attributes, stored, &part, why);
    for (int64_t i = 0; ok && i < info->row_count; i++) {
        const result_row *row = result_reader_row(results, i, why);
        ok = row != NULL && (row->result.status == LACAS_PENDING ||
                             source_check_row(input, &part, row, stored, why));
    }
    const bool ids_count = info->statuses[LACAS_PENDING] == 0 && info->has_ends &&
                           (info->has_ids || input->info->has_ids);
    return ok && (!ids_count || check_ids(input, &part, stored, why));
}

void source_close(source *input) {
    instance_block_free(&input->block);
    instance_reader_close(input->reader);
    input->reader = NULL;
}
