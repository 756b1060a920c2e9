/* The texts of a column, which can be looked up as ids. */
#ifndef LACAS_IMPORT_TABLE_TEXT_LIST_H
#define LACAS_IMPORT_TABLE_TEXT_LIST_H

#include "program/support/failure.h"
#include "solver/base/buffer.h"

#define NOT_UTF8 "is not UTF-8; give its encoding, such as --encoding windows-1252"

enum { NO_TEXT = -1, SEVERAL_TEXTS = -2 };

/* Zero-initialise it. */
typedef struct text_list {
    buffer texts;  /* each with its terminator */
    buffer starts; /* a size_t for each */
    /* The rest is set by text_list_index, and leaves out empty texts. */
    int32_t *slots; /* a position plus one, or 0 */
    uint64_t mask;
    int64_t distinct, repeats;
    int64_t first_repeat; /* its position */
} text_list;

static inline int64_t text_list_count(const text_list *list) {
    return (int64_t)(list->starts.size / sizeof(size_t));
}

static inline const char *text_list_at(const text_list *list, int64_t position) {
    return (const char *)list->texts.data + ((const size_t *)list->starts.data)[position];
}

/* Adds the two parts as one text. False when out of memory. */
bool text_list_add(text_list *list, const char *prefix, const char *text);

/* The position of the first text that is not UTF-8, or NO_TEXT. */
int64_t text_list_first_not_utf8(const text_list *list);

/* Converts the texts to UTF-8, unless they all are. `path` is for the message. */
bool text_list_convert(text_list *list, const char *encoding, const char *path, failure *why);

/* Prepares text_list_find. False when out of memory. */
bool text_list_index(text_list *list);

/* The position of the first equal text. Failing that, and if `number` is its value, that of the one
 * text with this value: 1.0 finds 1. Leading zeros make a code, so 007 and 7 stay apart. */
int64_t text_list_find(const text_list *list, const char *text, double number);

void text_list_free(text_list *list);

#endif
