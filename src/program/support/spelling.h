/* Finds the valid word nearest to a mistyped one. */
#ifndef LACAS_SUPPORT_SPELLING_H
#define LACAS_SUPPORT_SPELLING_H

#include <stdint.h>

/* Start with {.typed = word}, offer each valid word, and read `nearest`. */
typedef struct spelling {
    const char *typed;
    const char *nearest;
    int32_t distance;
} spelling;

void spelling_offer(spelling *search, const char *word);

#endif
