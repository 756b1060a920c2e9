#include "program/import/table/column_name.h"

#include "solver/base/numbers.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* The length of a name without an ending such as "_m". */
static size_t without_unit(const char *text, size_t length) {
    static const char *const endings[] = {"_m",  "_km",  "_cm",  "_mm",   "_ft",
                                          "_px", "_deg", "_idx", "_index"};
    const bool may_have_one = memchr(text, '_', length) != NULL;
    for (size_t i = 0; may_have_one && i < COUNT_OF(endings); i++) {
        const size_t size = strlen(endings[i]);
        if (length > size && text[length - size] == '_' &&
            strncasecmp(text + length - size, endings[i], size) == 0) {
            return length - size;
        }
    }
    return length;
}

static bool is_word_letter(char letter) {
    return isalnum((unsigned char)letter) || (unsigned char)letter >= 0x80;
}

column_name column_name_simplify(const char *text, size_t length) {
    length = without_unit(text, length);
    column_name name = {{0}};
    size_t used = 0;
    for (size_t i = 0; i < length && used + 1 < sizeof name.text; i++) {
        if (is_word_letter(text[i])) {
            name.text[used++] = (char)tolower((unsigned char)text[i]);
        } else if (used > 0 && (text[i] == '(' || text[i] == '[')) {
            break;
        }
    }
    return name;
}

column_name column_name_at(const csv_record *head, int32_t column) {
    return column_name_simplify(csv_field(head, column), strlen(csv_field(head, column)));
}

bool column_name_is_index(column_name name) {
    return name.text[0] == '\0' || strcmp(name.text, "unnamed0") == 0;
}

static bool begins_word(unsigned char before, unsigned char letter) {
    return !is_word_letter((char)before) || (islower(before) && isupper(letter)) ||
           !isdigit(before) != !isdigit(letter);
}

column_name column_words(const char *text) {
    column_name words = {{0}};
    size_t used = 0;
    for (const char *next = text; *next != '\0' && used + 2 < sizeof words.text; next++) {
        if (is_word_letter(*next)) {
            if (used > 0 && begins_word((unsigned char)next[-1], (unsigned char)*next)) {
                words.text[used++] = ' ';
            }
            words.text[used++] = (char)tolower((unsigned char)*next);
        }
    }
    return words;
}

static const char *next_word(const char *text) {
    text += strcspn(text, " ");
    return text + (*text == ' ');
}

bool word_is_among(const char *text, const char *list) {
    const size_t length = strcspn(text, " ");
    for (const char *at = length > 0 ? strchr(list, *text) : NULL; at != NULL;
         at = strchr(at + 1, *text)) {
        if ((at == list || at[-1] == ' ') && strncmp(at, text, length) == 0 &&
            (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}

bool any_word_is_among(const char *text, const char *list) {
    while (*text != '\0' && !word_is_among(text, list)) {
        text = next_word(text);
    }
    return *text != '\0';
}

const char *last_word(const char *text) {
    return strrchr(text, ' ') != NULL ? strrchr(text, ' ') + 1 : text;
}

/* Whether a title's letters and digits begin with these. Most titles fail at their first, which
 * spares simplifying each column of a wide header for each name that is sought. */
static bool begins_with(const char *title, const char *letters) {
    for (; *letters != '\0' && *title != '\0'; title++) {
        if (is_word_letter(*title) && (char)tolower((unsigned char)*title) != *letters++) {
            return false;
        }
    }
    return *letters == '\0';
}

int32_t column_find(const csv_record *head, column_name wanted, int32_t from) {
    for (int32_t i = from; i < head->filled; i++) {
        if (begins_with(csv_field(head, i), wanted.text) &&
            strcmp(column_name_at(head, i).text, wanted.text) == 0) {
            return i;
        }
    }
    return NO_COLUMN;
}

int32_t column_find_any(const csv_record *head, const char *names) {
    int32_t found = NO_COLUMN;
    for (; *names != '\0' && found == NO_COLUMN; names = next_word(names)) {
        found = column_find(head, column_name_simplify(names, strcspn(names, " ")), 0);
    }
    return found;
}
