/* What the coordinates are called: x, y, z, x4, x5 and so on. */
#ifndef LACAS_SUPPORT_AXIS_NAMES_H
#define LACAS_SUPPORT_AXIS_NAMES_H

#include <stdint.h>
#include <stdio.h>

typedef struct axis_name {
    char text[16];
} axis_name;

/* `index` counts from 0. */
static inline axis_name axis_name_of(int32_t index) {
    axis_name name;
    (void)(index < 3 ? snprintf(name.text, sizeof name.text, "%c", "xyz"[index])
                     : snprintf(name.text, sizeof name.text, "x%d", index + 1));
    return name;
}

#endif
