/* The structures that callers fill in: their defaults, their checks, and their changing sizes. */
#ifndef LACAS_API_ARGUMENTS_H
#define LACAS_API_ARGUMENTS_H

#include "lacas.h"

/* Copy a caller's structure, with defaults for the fields that its release lacked. They return
 * NULL, or a sentence on what is wrong with it. */
const char *accept_world(const lacas_world *given, lacas_world *world);
const char *accept_options(const lacas_options *given, lacas_oracle type, lacas_options *options);

/* False if it is not valid. */
bool accept_plan(const lacas_plan *given, lacas_plan *plan);

/* Whether they are the same arrays, and the same kind. Their callbacks' contexts may differ. */
bool worlds_are_alike(const lacas_world *first, const lacas_world *second);

#endif
