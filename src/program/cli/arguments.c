#include "program/cli/arguments.h"

#include "program/support/spelling.h"

#include <stdio.h>
#include <string.h>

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

static bool unknown_option(const option *table, const char *word, const char *name, failure *why) {
    const bool negated = strncmp(name, "no-", 3) == 0;
    spelling search = {.typed = negated ? name + 3 : name};
    for (const option *row = table; row->name != NULL; row++) {
        if (!negated || row->type == OPTION_SWITCH) {
            spelling_offer(&search, row->name);
        }
    }
    if (search.nearest == NULL || strlen(name) < 2) {
        return FAIL(why, "unknown option '%s'", word);
    }
    return FAIL(why, "unknown option '%s'; did you mean '--%s%s'?", word, negated ? "no-" : "",
                search.nearest);
}

static bool read_short_flag(const option *table, const char *word, flag *found, failure *why) {
    /* -output is a mistyped --output, not -o with the value "utput". */
    const bool is_long_name = option_find(table, word + 1) != NULL;
    for (const option *row = table; row->name != NULL && !is_long_name; row++) {
        if (row->letter == word[1] && (word[2] == '\0' || row->type != OPTION_SWITCH)) {
            *found = (flag){row, word[2] == '\0' ? NULL : word + 2 + (word[2] == '=')};
            return true;
        }
    }
    return unknown_option(table, word, word + 1, why);
}

static bool read_long_flag(const option *table, const char *word, flag *found, failure *why) {
    const size_t length = strcspn(word + 2, "=");
    char name[64];
    (void)snprintf(name, sizeof name, "%.*s", length < 63 ? (int)length : 63, word + 2);
    *found = (flag){option_find(table, name), word[2 + length] == '=' ? word + 3 + length : NULL};
    if (found->row == NULL && found->value == NULL && strncmp(name, "no-", 3) == 0) {
        const option *row = option_find(table, name + 3);
        *found = (flag){row != NULL && row->type == OPTION_SWITCH ? row : NULL, "no"};
    }
    return found->row != NULL || unknown_option(table, word, name, why);
}

/* Reads the option at `*cursor`, and leaves the cursor on the last word it used. */
static const option *read_option(const option *table, char ***cursor, void *settings,
                                 failure *why) {
    const char *word = **cursor;
    flag found = {0};
    if (!(word[1] == '-' ? read_long_flag : read_short_flag)(table, word, &found, why) ||
        found.row == NULL) {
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
            given |= UINT64_C(1) << (row - table);
        }
    }
    return check_complete(chosen, table, given, *found, why);
}
