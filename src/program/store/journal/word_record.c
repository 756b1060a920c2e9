/* Reads the rows of release 0.1.0, in which every value is a word. */
#include "program/store/journal/row_record.h"

#include "program/store/results/result_columns.h"
#include "solver/base/numbers.h"

enum { WORD = 8, NAME_WORD = SOLVED_SCALARS + SOLVED_GROUPS };

/* The next `count` items of a payload, or NULL if it ends first. */
static const char *take(const buffer *payload, size_t *cursor, int64_t count, size_t item_size) {
    size_t size = 0;
    if (*cursor > payload->size || !checked_size(count, item_size, &size) ||
        size > payload->size - *cursor) {
        return NULL;
    }
    const char *items = (const char *)payload->data + *cursor;
    *cursor += (size + WORD - 1) / WORD * WORD;
    return items;
}

record_outcome word_record_decode(const buffer *payload, size_t *cursor, int64_t *next,
                                  decoded_row *out) {
    result_row *row = &out->row;
    const int64_t *words = (const void *)take(payload, cursor, NAME_WORD + 1, WORD);
    const int64_t name_size = words == NULL ? -1 : words[NAME_WORD];
    const char *name = take(payload, cursor, name_size, 1);
    if (words == NULL || name == NULL || (name_size > 0 && name[name_size - 1] != '\0')) {
        return RECORD_DAMAGED;
    }
    *row = (result_row){.name = name_size > 0 ? name : NULL,
                        .dimensions = PLANE,
                        .labels = {.start = -1, .goal = -1}};
    for (int32_t i = 0; i < SOLVED_SCALARS; i++) {
        result_set(row, &scalar_columns[i], words++);
    }
    for (int32_t index = 0; index < SOLVED_GROUPS; index++) {
        const ragged_group *group = &ragged_groups[index];
        result_set_length(row, group, *words++);
        for (int32_t i = 0; i < group->count; i++) {
            const char *items = take(payload, cursor, result_length(row, group),
                                     dataset_row_size(&group->columns[i].spec));
            if (items == NULL) {
                return RECORD_DAMAGED;
            }
            result_set_items(row, &group->columns[i], items);
        }
    }
    /* A row begins with its instance. The slack holds one more. */
    memcpy(next, (const char *)payload->data + *cursor, WORD);
    return RECORD_READ;
}
