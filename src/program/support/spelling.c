#include "program/support/spelling.h"

#include "solver/base/numbers.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_WORD = 48, LETTERS_PER_SLIP = 4 };

/* Fewer letters in common, as in "max", say nothing. */
enum { TELLING_LETTERS = 4 };

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, changes and swaps of neighbours each count one. */
static int32_t edit_distance(const char *a, const char *b) {
    const int32_t rows = (int32_t)strnlen(a, LONGEST_WORD);
    const int32_t columns = (int32_t)strnlen(b, LONGEST_WORD);
    int32_t edits[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (int32_t i = 0; i <= rows; i++) {
        for (int32_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                edits[i][j] = i + j;
                continue;
            }
            edits[i][j] = min_int32(min_int32(edits[i - 1][j], edits[i][j - 1]) + 1,
                                    edits[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                edits[i][j] = min_int32(edits[i][j], edits[i - 2][j - 2] + 1);
            }
        }
    }
    return edits[rows][columns];
}

static bool is_part_of(const char *typed, const char *word) {
    return strlen(typed) >= TELLING_LETTERS && strstr(word, typed) != NULL;
}

/* As "out" does for "output", and "timeout" for "time-limit". "max-cost" shares only a word that
 * many names have. */
static bool begins_like(const char *typed, const char *word) {
    size_t same = 0;
    while (typed[same] != '\0' && same_letter(typed[same], word[same])) {
        same++;
    }
    const size_t first_word = strcspn(word, "-");
    const size_t vague = first_word < TELLING_LETTERS ? first_word : 0;
    return same >= (typed[same] == '\0' ? TELLING_LETTERS - 1 : vague + TELLING_LETTERS);
}

void spelling_offer(spelling *search, const char *word) {
    int32_t distance = edit_distance(search->typed, word);
    /* A part of a longer name, such as "iterations", is nearer than its missing letters say, and
     * its beginning is nearer still. */
    if (is_part_of(search->typed, word)) {
        distance = min_int32(distance, strstr(word, search->typed) == word ? 1 : 2);
    }
    if (search->nearest == NULL || distance < search->distance) {
        search->nearest = word;
        search->distance = distance;
    }
}

/* Other programs' names for ours, which no likeness of letters would find. */
static bool is_synonym(const char *typed, const char *word) {
    static const char *const synonyms[][2] = {{"range", "max-step"},
                                              {"max-range", "max-step"},
                                              {"max-distance", "max-step"},
                                              {"max-length", "max-step"},
                                              {"longest-step", "max-step"}};
    bool found = false;
    for (size_t i = 0; !found && i < COUNT_OF(synonyms); i++) {
        found = strcmp(word, synonyms[i][1]) == 0 && edit_distance(typed, synonyms[i][0]) <= 1;
    }
    return found;
}

void spelling_offer_likely(spelling *search, const char *word) {
    const int32_t slips = max_int32(1, (int32_t)strnlen(word, LONGEST_WORD) / LETTERS_PER_SLIP);
    if (edit_distance(search->typed, word) <= slips || is_part_of(search->typed, word) ||
        begins_like(search->typed, word) || is_synonym(search->typed, word)) {
        spelling_offer(search, word);
    }
}

void spelling_offer_certain(spelling *search, const char *word) {
    if (edit_distance(search->typed, word) <= 1) {
        spelling_offer(search, word);
    }
}
