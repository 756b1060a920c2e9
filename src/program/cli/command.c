#include "program/cli/command.h"

#include "program/support/spelling.h"

#include <stdlib.h>
#include <string.h>

#define COMMAND(name) extern const command name##_command;
#include "commands.inc"
#undef COMMAND

const command *const commands[] = {
#define COMMAND(name) &name##_command,
#include "commands.inc"
#undef COMMAND
    NULL,
};

void *command_default_settings(const command *chosen) {
    void *settings = calloc(1, chosen->settings_size + 1);
    if (settings != NULL && chosen->set_defaults != NULL) {
        chosen->set_defaults(settings);
    }
    return settings;
}

const command *command_find(const char *name, failure *why) {
    spelling search = {.typed = name};
    for (const command *const *next = commands; *next != NULL; next++) {
        if (strcmp((*next)->name, name) == 0) {
            return *next;
        }
        spelling_offer_likely(&search, (*next)->name);
    }
    if (search.nearest == NULL) {
        failure_set(why, "'%s' is not a command (see 'lacas --help')", name);
    } else {
        failure_set(why, "'%s' is not a command; did you mean '%s'?", name, search.nearest);
    }
    return NULL;
}
