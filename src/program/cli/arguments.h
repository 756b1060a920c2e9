/* Turns a command line into a command's settings and operands. */
#ifndef LACAS_CLI_ARGUMENTS_H
#define LACAS_CLI_ARGUMENTS_H

#include "program/cli/command.h"

/* Whether --help or -h stands among the options. `words` ends with NULL. */
bool arguments_ask_for_help(char *const *words);

/* Moves the operands to the front of `words`, where `found` then points. Notes the options that
 * were given to no effect. */
bool arguments_parse(const command *chosen, char **words, void *settings, operands *found,
                     failure *why);

#endif
