#include "program/cli/arguments.h"

#include "program/support/spelling.h"

#include <stdio.h>
#include <string.h>

enum { NAME_SIZE = 64 };

/* One word that starts with a dash, taken apart. */
typedef struct flag {
    const option *row;
    const char *value; /* NULL if the word holds none */
} flag;

static const option no_options[] = {{0}};

bool arguments_ask_for_help(char *const *words) {
    for (; *words != NULL && strcmp(*words, "--") != 0; words++) {
        if (strcmp(*words, "--help") == 0 || strcmp(*words, "-h") == 0) {
            return true;
        }
    }
    return false;
}

/* Copies the part before any '=', and returns its length. */
static size_t take_name(const char *text, char name[NAME_SIZE]) {
    const size_t length = strcspn(text, "=");
    (void)snprintf(name, NAME_SIZE, "%.*s", length < NAME_SIZE ? (int)length : NAME_SIZE - 1, text);
    return length;
}

/* `settings` holds the options before this word. */
static bool unknown_option(const option *table, const char *word, const void *settings,
                           failure *why) {
    char name[NAME_SIZE];
    (void)take_name(word + (word[1] == '-' ? 2 : 1), name);
    const bool negated = strncmp(name, "no-", 3) == 0;
    spelling search = {.typed = negated ? name + 3 : name};
    for (const option *row = table; row->name != NULL; row++) {
        if (!negated || row->type == OPTION_SWITCH) {
            (option_applies(row, settings) ? spelling_offer_likely
                                           : spelling_offer_certain)(&search, row->name);
        }
    }
    if (search.nearest == NULL || strlen(name) < 2) {
        return FAIL(why, "unknown option '%s'", word);
    }
    return FAIL(why, "unknown option '%s'; did you mean '--%s%s'?", word, negated ? "no-" : "",
                search.nearest);
}

static bool read_short_flag(const option *table, const char *word, flag *found) {
    /* -output is a mistyped --output, not -o with the value "utput". */
    const bool is_long_name = option_find(table, word + 1) != NULL;
    for (const option *row = table; row->name != NULL && !is_long_name; row++) {
        if (row->letter == word[1] && (word[2] == '\0' || row->type != OPTION_SWITCH)) {
            *found = (flag){row, word[2] == '\0' ? NULL : word + 2 + (word[2] == '=')};
            return true;
        }
    }
    return false;
}

static bool read_long_flag(const option *table, const char *word, flag *found) {
    char name[NAME_SIZE];
    const size_t length = take_name(word + 2, name);
    *found = (flag){option_find(table, name), word[2 + length] == '=' ? word + 3 + length : NULL};
    if (found->row == NULL && found->value == NULL && strncmp(name, "no-", 3) == 0) {
        const option *row = option_find(table, name + 3);
        *found = (flag){row != NULL && row->type == OPTION_SWITCH ? row : NULL, "no"};
    }
    return found->row != NULL;
}

/* Reads the option at `*cursor`, and leaves the cursor on the last word it used. */
static const option *read_option(const option *table, char ***cursor, void *settings,
                                 failure *why) {
    const char *word = **cursor;
    flag found = {0};
    if (!(word[1] == '-' ? read_long_flag : read_short_flag)(table, word, &found)) {
        (void)unknown_option(table, word, settings, why);
        return NULL;
    }
    if (found.value == NULL) {
        found.value = found.row->type == OPTION_SWITCH ? "yes" : *++*cursor;
    }
    if (found.value == NULL) {
        failure_set(why, "--%s needs a value", found.row->name);
        return NULL;
    }
    if (!option_parse(found.row, found.value, settings, why)) {
        failure_set(why, "--%s: %s", found.row->name, why->message);
        return NULL;
    }
    return found.row;
}

static bool check_complete(const command *chosen, const option *table, uint64_t given,
                           operands found, failure *why) {
    if (found.count < chosen->fewest_operands) {
        return FAIL(why, "missing argument; expected: lacas %s %.*s", chosen->name,
                    (int)strcspn(chosen->usage, "\n"), chosen->usage);
    }
    if (found.count > chosen->most_operands) {
        return FAIL(why, "unexpected argument '%s'", found.values[chosen->most_operands]);
    }
    for (const option *row = table; row->name != NULL; row++) {
        if (row->required && (given >> (row - table) & 1) == 0) {
            return row->letter != '\0'
                       ? FAIL(why, "-%c %s is required", row->letter, row->value_name)
                       : FAIL(why, "--%s %s is required", row->name, row->value_name);
        }
    }
    return true;
}

static void note_idle_options(const command *chosen, const option *table, uint64_t given,
                              const void *settings) {
    for (const option *row = table; row->name != NULL; row++) {
        if ((given >> (row - table) & 1) != 0 && !option_applies(row, settings)) {
            chosen->note_idle(row, settings);
        }
    }
}

bool arguments_parse(const command *chosen, char **words, void *settings, operands *found,
                     failure *why) {
    const option *table = chosen->options != NULL ? chosen->options : no_options;
    uint64_t given = 0;
    bool options_ended = false;
    *found = (operands){(const char **)words, 0};
    for (char **cursor = words; *cursor != NULL; cursor++) {
        if (options_ended || (*cursor)[0] != '-' || (*cursor)[1] == '\0') {
            words[found->count++] = *cursor;
        } else if (strcmp(*cursor, "--") == 0) {
            options_ended = true;
        } else {
            const option *row = read_option(table, &cursor, settings, why);
            if (row == NULL) {
                return false;
            }
            if (row->is_single && (given >> (row - table) & 1) != 0) {
                return FAIL(why, "--%s is given twice, and takes one %s; join them first",
                            row->name, row->value_name);
            }
            given |= UINT64_C(1) << (row - table);
        }
    }
    if (!check_complete(chosen, table, given, *found, why)) {
        return false;
    }
    note_idle_options(chosen, table, given, settings);
    return true;
}
