/* Numbers as text, many times faster than printf. */
#ifndef LACAS_SUPPORT_DECIMAL_H
#define LACAS_SUPPORT_DECIMAL_H

#include <stdint.h>

/* The room that these need. They return the end of the text, which has no terminator, and may
 * overwrite the rest. */
enum { DECIMAL_ROOM = 48 };

char *decimal_whole(char *out, uint64_t value);

/* The very text of format_double. */
char *decimal_real(char *out, double value);

#endif
