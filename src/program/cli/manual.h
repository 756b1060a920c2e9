/* The man page and bash completion, from the commands' own declarations. */
#ifndef LACAS_CLI_MANUAL_H
#define LACAS_CLI_MANUAL_H

#include <stdbool.h>

/* These print to stdout, and return false when out of memory. */
bool manual_print_page(void);
bool manual_print_completion(void);

#endif
