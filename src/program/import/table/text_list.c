#include "program/import/table/text_list.h"

#include "program/import/table/number.h"
#include "program/support/hash.h"
#include "program/support/text.h"
#include "solver/base/numbers.h"

#include <ctype.h>
#include <iconv.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* From here on, different whole numbers may be the same double. */
#define FIRST_INEXACT 0x1p53

/* A byte of any encoding becomes at most this many in UTF-8. */
enum { MOST_GROWTH = 4 };

bool text_list_add(text_list *list, const char *prefix, const char *text) {
    return buffer_append(&list->starts, &list->texts.size, sizeof(size_t)) &&
           buffer_append(&list->texts, prefix, strlen(prefix)) &&
           buffer_append(&list->texts, text, strlen(text) + 1);
}

int64_t text_list_first_not_utf8(const text_list *list) {
    for (int64_t i = 0; i < text_list_count(list); i++) {
        for (const char *text = text_list_at(list, i); *text != '\0';
             text += text_character_size(text)) {
            if (text_character_size(text) == 0) {
                return i;
            }
        }
    }
    return NO_TEXT;
}

/* False if the text is not valid. `to` has room for it. */
static bool convert_text(iconv_t converter, const char *text, char *to) {
    char *from = (char *)text;
    size_t left = strlen(text);
    size_t room = MOST_GROWTH * left;
    const bool ok = iconv(converter, &from, &left, &to, &room) != (size_t)-1 &&
                    iconv(converter, NULL, NULL, &to, &room) != (size_t)-1;
    *to = '\0';
    return ok;
}

bool text_list_convert(text_list *list, const char *encoding, const char *path, failure *why) {
    if (text_list_first_not_utf8(list) == NO_TEXT) {
        return true;
    }
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return FAIL(why, "--encoding: '%s' is not a known encoding", encoding);
    }
    text_list converted = {0};
    buffer scratch = {0};
    bool ok = true;
    for (int64_t i = 0; ok && i < text_list_count(list); i++) {
        const char *text = text_list_at(list, i);
        scratch.size = 0;
        char *to = buffer_extend(&scratch, (int64_t)strlen(text) + 1, MOST_GROWTH);
        ok = (to != NULL || FAIL_MEMORY(why)) &&
             (convert_text(converter, text, to) ||
              FAIL(why, "%s: '%.60s' is not valid %s", path, text, encoding)) &&
             (text_list_add(&converted, "", to) || FAIL_MEMORY(why));
    }
    (void)iconv_close(converter);
    buffer_free(&scratch);
    text_list_free(list);
    *list = converted;
    return ok;
}

/* The number for which a text may be written in other ways, or NaN. */
static double plain_value(const char *text, double number) {
    text += *text == '-' || *text == '+';
    const bool is_code = text[0] == '0' && isdigit((unsigned char)text[1]);
    /* Adding zero turns -0 into 0. */
    return !is_code && fabs(number) < FIRST_INEXACT ? number + 0.0 : NAN;
}

static double value_of(const char *text) {
    return plain_value(text, number_likely(text));
}

/* Texts of one value share a first slot, so that one table finds both texts and values. */
static uint64_t first_slot(const text_list *list, const char *text, double value) {
    return list->mask &
           (isnan(value) ? hash_bytes(0, text, strlen(text)) : hash_bytes(0, &value, sizeof value));
}

static int32_t *find_slot(const text_list *list, const char *text) {
    uint64_t slot = first_slot(list, text, value_of(text));
    while (list->slots[slot] != 0 && strcmp(text_list_at(list, list->slots[slot] - 1), text) != 0) {
        slot = (slot + 1) & list->mask;
    }
    return &list->slots[slot];
}

bool text_list_index(text_list *list) {
    list->mask = mask_covering(max_int64(2 * (int64_t)text_list_count(list), 15));
    list->slots = calloc(list->mask + 1, sizeof *list->slots);
    for (int32_t i = 0; list->slots != NULL && i < text_list_count(list); i++) {
        if (text_list_at(list, i)[0] == '\0') {
            continue;
        }
        int32_t *slot = find_slot(list, text_list_at(list, i));
        if (*slot == 0) {
            *slot = i + 1;
            list->distinct++;
        } else if (list->repeats++ == 0) {
            list->first_repeat = i;
        }
    }
    return list->slots != NULL;
}

int64_t text_list_find(const text_list *list, const char *text, double number) {
    int64_t found = *find_slot(list, text) - 1;
    const double value = plain_value(text, number);
    if (found != NO_TEXT || isnan(value)) {
        return found;
    }
    for (uint64_t slot = first_slot(list, text, value); list->slots[slot] != 0;
         slot = (slot + 1) & list->mask) {
        if (value_of(text_list_at(list, list->slots[slot] - 1)) == value) {
            found = found == NO_TEXT ? list->slots[slot] - 1 : SEVERAL_TEXTS;
        }
    }
    return found;
}

void text_list_free(text_list *list) {
    buffer_free(&list->texts);
    buffer_free(&list->starts);
    free(list->slots);
    *list = (text_list){0};
}
