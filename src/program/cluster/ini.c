#include "program/cluster/ini.h"

#include "program/support/text.h"
#include "program/support/text_file.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LARGEST_FILE = 1 << 20, MOST_TEXT = 1 << 30 };

char *ini_text(ini_file *ini, const char *format, ...) {
    static char nothing[1];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = ARENA_ARRAY(&ini->texts, char, length < 0 ? -1 : length + 1);
    va_start(arguments, format);
    (void)vsnprintf(text, text != NULL ? (size_t)length + 1 : 0, format, arguments);
    va_end(arguments);
    return text != NULL ? text : nothing;
}

bool ini_fine(const ini_file *ini, failure *why) {
    return arena_fine(&ini->texts) || FAIL_MEMORY(why);
}

/* A comment begins with # or ; at the start of a line or after a blank, outside quotes. */
static char *without_comment(char *line) {
    bool quoted = false;
    for (char *next = line; *next != '\0'; next++) {
        quoted ^= *next == '"';
        if (!quoted && (*next == '#' || *next == ';') &&
            (next == line || isblank((unsigned char)next[-1]))) {
            *next = '\0';
            break;
        }
    }
    return text_trim(line);
}

static const char *plain_name(ini_file *ini, char *text) {
    char *name = ini_text(ini, "%s", text_trim(text));
    for (char *letter = name; *letter != '\0'; letter++) {
        *letter = (char)(*letter == '_' ? '-' : tolower((unsigned char)*letter));
    }
    return name;
}

static bool add_line(ini_file *ini, char *line, int64_t number, failure *why) {
    ini_entry *last =
        ini_count(ini) > 0 ? (ini_entry *)ini->entries.data + ini_count(ini) - 1 : NULL;
    ini_entry entry = {.section = last != NULL ? last->section : NULL, .value = "", .line = number};
    const size_t key_length = strcspn(line, "=:");
    const size_t length = strlen(line);
    if (line[0] == '[' && line[length - 1] == ']') {
        line[length - 1] = '\0';
        entry.section = plain_name(ini, line + 1);
    } else if (last != NULL && last->value[0] != '\0' &&
               last->value[strlen(last->value) - 1] == ',' && line[key_length] != '=') {
        last->value = ini_text(ini, "%s %s", last->value, line);
        return true;
    } else if (line[key_length] == '\0' || key_length == 0) {
        return FAIL_AT(why, ini->path, number, "'%.60s' is neither '[section]' nor 'key = value'",
                       line);
    } else if (entry.section == NULL) {
        return FAIL_AT(why, ini->path, number,
                       "'%.60s' comes before any section, such as [campaign]", line);
    } else {
        line[key_length] = '\0';
        entry.key = plain_name(ini, line);
        entry.value = ini_text(ini, "%s", text_trim(line + key_length + 1));
    }
    return buffer_append(&ini->entries, &entry, sizeof entry) || FAIL_MEMORY(why);
}

bool ini_read(ini_file *ini, const char *path, failure *why) {
    text_file file = {0};
    char *line = NULL;
    ini->path = path;
    arena_reset(&ini->texts, MOST_TEXT);
    bool ok = text_file_open(&file, path, why);
    while (ok && (ok = text_file_next(&file, &line, why)) && line != NULL) {
        ok = (buffer_print(&ini->content, "%s\n", line) || FAIL_MEMORY(why)) &&
             (ini->content.size <= LARGEST_FILE ||
              FAIL(why, "%s is larger than %d bytes", path, LARGEST_FILE));
        line = without_comment(line);
        ok = ok && (line[0] == '\0' || add_line(ini, line, file.line_number, why)) &&
             ini_fine(ini, why);
    }
    text_file_close(&file);
    return ok;
}

/* Unquotes in place, and returns what follows. NULL if the quote is not closed. */
static char *unquote(char *text) {
    char *out = text;
    for (text++; *text != '\0'; *out++ = *text++) {
        if (*text == '"' && *++text != '"') {
            *out = '\0';
            return text + strspn(text, " \t");
        }
    }
    return NULL;
}

const char **ini_items(ini_file *ini, const ini_entry *entry, bool split, failure *why) {
    char *rest = ini_text(ini, "%s", entry->value);
    const char **items = ARENA_ARRAY(&ini->texts, const char *, (int64_t)strlen(rest) / 2 + 2);
    size_t count = 0;
    while (items != NULL && *(rest += strspn(rest, " \t")) != '\0') {
        char *item = rest;
        const bool quoted = *item == '"';
        rest = quoted ? unquote(item) : item + (split ? strcspn(item, ",") : strlen(item));
        if (rest == NULL || (*rest != ',' && *rest != '\0') || rest == item) {
            complain_at(why, ini->path, entry->line, "%s: %s", entry->key,
                        rest == item ? "an item of the list is empty"
                                     : "a quote is not closed, or text follows it");
            return NULL;
        }
        const bool more = *rest == ',';
        *rest = '\0';
        rest += more;
        items[count++] = quoted ? item : text_trim(item);
    }
    if (!ini_fine(ini, why) || items == NULL ||
        (count == 0 && !FAIL_AT(why, ini->path, entry->line, "%s has no value", entry->key))) {
        return NULL;
    }
    items[count] = NULL;
    return items;
}

void ini_free(ini_file *ini) {
    arena_free(&ini->texts);
    buffer_free(&ini->entries);
    buffer_free(&ini->content);
}
