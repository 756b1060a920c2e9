/* Help on the terminal, from the commands' own declarations. */
#ifndef LACAS_CLI_HELP_H
#define LACAS_CLI_HELP_H

#include "program/cli/command.h"
#include "solver/base/buffer.h"

#include <stdio.h>

void help_print_overview(FILE *stream);

/* False when out of memory. */
bool help_print_command(const command *chosen);

/* Replace `text` with how an option is spelt, and with its help, choices and default. */
bool help_option_flags(const option *row, const void *defaults, buffer *text);
bool help_option_text(const option *row, const void *defaults, buffer *text);

/* Likewise, with the choices for a command's first operand. */
bool help_operand_text(const command *chosen, buffer *text);

/* Whether an option is a switch that is on by default. */
bool help_is_on(const option *row, const void *defaults);

#endif
