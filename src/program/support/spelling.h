/* Finds the valid word nearest to a mistyped one. */
#ifndef LACAS_SUPPORT_SPELLING_H
#define LACAS_SUPPORT_SPELLING_H

#include <stdbool.h>
#include <stdint.h>

/* Start with {.typed = word}, offer each valid word, and read `nearest`. */
typedef struct spelling {
    const char *typed;
    const char *nearest;
    int32_t distance;
} spelling;

void spelling_offer(spelling *search, const char *word);

/* Offers a word only if it may have been meant: a few slips away, or what the typed one is a part
 * of, or begins like. So `nearest` may stay NULL. */
void spelling_offer_likely(spelling *search, const char *word);

/* The same for a word that would mislead if it was not meant: it takes just one slip. */
void spelling_offer_certain(spelling *search, const char *word);

#endif
