#include "program/store/journal/row_record.h"

#include "program/store/results/result_columns.h"
#include "solver/base/numbers.h"

enum { WORD = 8 };

/* How many of the tables' columns a form holds. */
static const struct {
    int32_t scalars, groups;
} sizes[] = {[RECORD_PLAIN] = {SOLVED_SCALARS, SOLVED_GROUPS},
             [RECORD_LABELLED] = {SCALAR_COLUMNS, RAGGED_GROUPS}};

/* Everything in a payload is padded to whole words, so that rows can point into it. */
static bool append_padded(buffer *bytes, const void *data, size_t size) {
    static const char zeros[WORD] = {0};
    return buffer_append(bytes, data, size) &&
           (size % WORD == 0 || buffer_append(bytes, zeros, -size % WORD));
}

bool row_record_encode(record_form form, const result_row *row, buffer *payload) {
    int64_t words[SCALAR_COLUMNS + RAGGED_GROUPS + 1] = {0};
    int64_t *next = words;
    for (int32_t i = 0; i < sizes[form].scalars; i++) {
        result_get(row, &scalar_columns[i], next++);
    }
    for (int32_t i = 0; i < sizes[form].groups; i++) {
        *next++ = result_length(row, &ragged_groups[i]);
    }
    const size_t name_size = row->name == NULL ? 0 : strlen(row->name) + 1;
    *next++ = (int64_t)name_size;
    bool ok = buffer_append(payload, words, (size_t)(next - words) * WORD) &&
              append_padded(payload, row->name, name_size);
    for (int32_t index = 0; index < sizes[form].groups; index++) {
        const ragged_group *group = &ragged_groups[index];
        for (int32_t i = 0; ok && i < group->count; i++) {
            ok = append_padded(payload, result_items(row, &group->columns[i]),
                               (size_t)result_length(row, group) *
                                   dataset_row_size(&group->columns[i].spec));
        }
    }
    return ok;
}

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

bool row_record_decode(record_form form, const buffer *payload, size_t *cursor, result_row *row) {
    const int32_t name_word = sizes[form].scalars + sizes[form].groups;
    const int64_t *words = (const void *)take(payload, cursor, name_word + 1, WORD);
    const int64_t name_size = words == NULL ? -1 : words[name_word];
    const char *name = take(payload, cursor, name_size, 1);
    if (words == NULL || name == NULL || (name_size > 0 && name[name_size - 1] != '\0')) {
        return false;
    }
    *row = (result_row){.name = name_size > 0 ? name : NULL, .labels = {.start = -1, .goal = -1}};
    for (int32_t i = 0; i < sizes[form].scalars; i++) {
        result_set(row, &scalar_columns[i], words++);
    }
    for (int32_t index = 0; index < sizes[form].groups; index++) {
        const ragged_group *group = &ragged_groups[index];
        result_set_length(row, group, *words++);
        for (int32_t i = 0; i < group->count; i++) {
            const char *items = take(payload, cursor, result_length(row, group),
                                     dataset_row_size(&group->columns[i].spec));
            if (items == NULL) {
                return false;
            }
            result_set_items(row, &group->columns[i], items);
        }
    }
    return true;
}
