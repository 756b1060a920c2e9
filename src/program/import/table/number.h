/* Numbers as spreadsheets in any country write them. */
#ifndef LACAS_IMPORT_TABLE_NUMBER_H
#define LACAS_IMPORT_TABLE_NUMBER_H

#include <stdbool.h>

typedef enum decimal_mark { DECIMAL_AUTO, DECIMAL_POINT, DECIMAL_COMMA } decimal_mark;

/* The value if a point, and if a comma, is the decimal mark. The other one then groups thousands.
 * NaN where the text is no finite number that way. */
typedef struct number_readings {
    double with_point;
    double with_comma;
} number_readings;

number_readings number_read(const char *text);

/* With a point as the mark if that can be, and otherwise with a comma. */
double number_likely(const char *text);

bool number_is_readable(const char *text);

#endif
