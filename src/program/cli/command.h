/* A command of the program. The file command_NAME.c defines `const command NAME_command`, and the
 * build lists those files. */
#ifndef LACAS_CLI_COMMAND_H
#define LACAS_CLI_COMMAND_H

#include "program/support/exit_code.h"
#include "program/support/failure.h"
#include "program/support/option.h"

/* The arguments that are not options. */
typedef struct operands {
    const char **values;
    int32_t count;
} operands;

/* Headings of the overview, in its order. */
typedef enum command_group { GROUP_PREPARE, GROUP_SOLVE, GROUP_CAMPAIGN, GROUP_LOOK } command_group;

typedef struct command {
    const char *name;
    const char *usage;       /* what follows the name; alternatives on lines of their own */
    const char *summary;     /* a line for the overview */
    const char *description; /* paragraphs for --help and the man page, one to a line */
    const option *options;   /* may be NULL */
    size_t settings_size;
    void (*set_defaults)(void *settings); /* optional; the settings start as zeros */
    /* A message left in `why` is printed to stderr, whatever the exit code. */
    exit_code (*run)(const void *settings, operands arguments, failure *why);
    /* Needed if a row has `applies`: tells that an option was given to no effect. */
    void (*note_idle)(const option *row, const void *settings);
    const char *(*first_operand_choice)(int32_t value); /* optional, for help and completion */
    int32_t fewest_operands;
    int32_t most_operands;
    bool operands_are_hdf5;
    command_group group;
} command;

/* Every command, then NULL. */
extern const command *const commands[];

/* The command's default settings, to be freed. NULL when out of memory. */
void *command_default_settings(const command *chosen);

/* NULL if there is no such command. */
const command *command_find(const char *name, failure *why);

#endif
