/* Decides what becomes of the parts of an instance file's datasets that were never written. */
#include "program/store/instances/instance_file.h"

#include "program/support/notes.h"

static bool note(instance_reader *reader, const dataset *data, failure *why) {
    return notes_add(
        &reader->info.notes, why, "%s: all or part of dataset '%s' was never written, and %s",
        data->path, data->name,
        storage_fill(data->stored) == FILL_MISSING ? "counts as missing" : "reads as 0");
}

static bool settle(instance_reader *reader, dataset *data, bool may_be_sparse, bool all_needed,
                   failure *why) {
    if (!dataset_exists(data) || data->stored == NULL) {
        return true;
    }
    const fill_kind fill = storage_fill(data->stored);
    bool written = true;
    if (may_be_sparse && fill == FILL_CHOSEN) {
        return true;
    }
    if (!dataset_survey(data, &written, why)) {
        return false;
    }
    if (!written && (fill == FILL_MISSING || (may_be_sparse && fill == FILL_ZERO))) {
        return note(reader, data, why);
    }
    /* A hole that the survey missed has no note, so it must not pass for numbers either. */
    data->must_be_written = fill != FILL_MISSING;
    return written || !all_needed || dataset_refuse_unwritten(data, why);
}

bool unwritten_settle(instance_reader *reader, failure *why) {
    const bool all_worlds_needed = !dataset_exists(&reader->world.data);
    bool ok = true;
    for (int32_t i = 0; ok && i < reader->worlds.own_count; i++) {
        world_table *table = reader->worlds.own[i];
        ok = settle(reader, &table->numbers.data, false, all_worlds_needed, why) &&
             settle(reader, &table->list.data, true, all_worlds_needed, why);
    }
    return ok && settle(reader, &reader->start.data, true, true, why) &&
           settle(reader, &reader->goal.data, true, true, why) &&
           settle(reader, &reader->world.data, true, true, why);
}
