#include "program/support/spelling.h"

#include "solver/base/numbers.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_WORD = 48 };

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

void spelling_offer(spelling *search, const char *word) {
    int32_t distance = edit_distance(search->typed, word);
    /* A part of a longer name, such as "iterations", is nearer than its missing letters say. */
    if (strlen(search->typed) >= 4 && strstr(word, search->typed) != NULL) {
        distance = min_int32(distance, 2);
    }
    if (search->nearest == NULL || distance < search->distance) {
        search->nearest = word;
        search->distance = distance;
    }
}
