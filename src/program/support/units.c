#include "program/support/units.h"

#include "solver/base/numbers.h"

#include <stddef.h>
#include <strings.h>

enum { MOST_SPELLINGS = 5 };

const char *unit_name(const char *word) {
    static const char *const units[][MOST_SPELLINGS] = {
        {"metres", "m", "metre", "meter", "meters"},
        {"kilometres", "km", "kilometre", "kilometer", "kilometers"},
        {"centimetres", "cm", "centimetre", "centimeter", "centimeters"},
        {"millimetres", "mm", "millimetre", "millimeter", "millimeters"},
        {"feet", "ft", "foot"},
        {"inches", "inch"},
        {"miles", "mi", "mile"},
        {"pixels", "px", "pixel"}};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        for (int32_t k = 0; k < MOST_SPELLINGS && units[i][k] != NULL; k++) {
            if (strcasecmp(word, units[i][k]) == 0) {
                return units[i][0];
            }
        }
    }
    return NULL;
}
