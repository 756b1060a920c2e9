#include "program/cli/help.h"

#include "program/support/text.h"
#include "solver/base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum { LINE_WIDTH = 80, OPTION_INDENT = 26 };

void help_print_overview(FILE *stream) {
    static const char *const headings[] = {"Make instances", "Solve", "Run campaigns",
                                           "Look at files"};
    (void)fputs("lacas finds shortest paths for batches of instances.\n\n"
                "Usage: lacas COMMAND [ARGUMENTS]\n",
                stream);
    for (size_t group = 0; group < COUNT_OF(headings); group++) {
        (void)fprintf(stream, "\n%s\n", headings[group]);
        for (const command *const *next = commands; *next != NULL; next++) {
            if ((*next)->group == (command_group)group) {
                (void)fprintf(stream, "  %-10s%s\n", (*next)->name, (*next)->summary);
            }
        }
    }
    (void)fputs("\n'lacas COMMAND --help' explains a command. 'lacas --version' gives the "
                "version.\nA file named '-' is standard input or standard output.\n"
                "The manual is docs/ in the folder that 'lacas --data-dir' prints.\n",
                stream);
}

/* Prints one line of `text`, wrapped, from a cursor that already stands at `indent`. */
static const char *print_wrapped(const char *text, int32_t indent) {
    int32_t column = indent;
    while (*text != '\0' && *text != '\n') {
        const int32_t length = (int32_t)strcspn(text, " \n");
        if (column > indent && column + 1 + length > LINE_WIDTH) {
            (void)printf("\n%*s", indent, "");
            column = indent;
        }
        (void)printf("%s%.*s", column > indent ? " " : "", length, text);
        column += length + (column > indent);
        text += length + (text[length] == ' ');
    }
    (void)putchar('\n');
    return text + (*text == '\n');
}

static bool append_choices(const char *(*choice)(int32_t), buffer *text) {
    bool ok = true;
    for (int32_t value = 0; ok && choice(value) != NULL; value++) {
        ok = buffer_print(text, "%s%s", value > 0 ? ", " : "", choice(value));
    }
    return ok;
}

bool help_is_on(const option *row, const void *defaults) {
    return row->type == OPTION_SWITCH && *((const bool *)defaults + row->offset);
}

bool help_option_flags(const option *row, const void *defaults, buffer *text) {
    text->size = 0;
    return (row->letter == '\0' || buffer_print(text, "-%c, ", row->letter)) &&
           buffer_print(text, "--%s", row->name) &&
           (!help_is_on(row, defaults) || buffer_print(text, ", --no-%s", row->name)) &&
           (row->value_name == NULL || buffer_print(text, " %s", row->value_name));
}

bool help_option_text(const option *row, const void *defaults, buffer *text) {
    char scratch[OPTION_TEXT_SIZE];
    const char *value = option_format(row, defaults, scratch);
    /* A default outside the valid range stands for "not given". */
    const bool unset = row->type == OPTION_INTEGER && strtoll(value, NULL, 10) < row->minimum;
    const bool shown = value != NULL && !row->required && !unset &&
                       (row->type != OPTION_SWITCH || help_is_on(row, defaults));
    text->size = 0;
    return buffer_print(text, "%s", row->help) &&
           (row->choice == NULL ||
            (buffer_print(text, ": ") && append_choices(row->choice, text))) &&
           (!shown || buffer_print(text, " (default: %s)", value));
}

bool help_operand_text(const command *chosen, buffer *text) {
    text->size = 0;
    return buffer_print(text, "%.*s is one of: ", (int)strcspn(chosen->usage, " "),
                        chosen->usage) &&
           append_choices(chosen->first_operand_choice, text);
}

static bool print_options(const command *chosen, buffer *text) {
    void *defaults = command_default_settings(chosen);
    bool ok = defaults != NULL;
    (void)puts("\nOptions");
    for (const option *row = chosen->options; ok && row->name != NULL; row++) {
        ok = help_option_flags(row, defaults, text);
        if (ok && text->size + 4 > OPTION_INDENT) {
            (void)printf("  %s\n%*s", (const char *)text->data, OPTION_INDENT, "");
        } else if (ok) {
            (void)printf("  %-*s", OPTION_INDENT - 2, (const char *)text->data);
        }
        ok =
            ok && help_option_text(row, defaults, text) && print_wrapped(text->data, OPTION_INDENT);
    }
    free(defaults);
    return ok;
}

bool help_print_command(const command *chosen) {
    for (const char *line = chosen->usage; *line != '\0';) {
        const char *lead = line == chosen->usage ? "Usage:" : "";
        line = print_wrapped(line, printf("%6s lacas %s ", lead, chosen->name));
    }
    for (const char *line = chosen->description; *line != '\0';) {
        (void)putchar('\n');
        line = print_wrapped(line, 0);
    }
    buffer text = {0};
    bool ok = true;
    if (chosen->first_operand_choice != NULL) {
        ok =
            help_operand_text(chosen, &text) && putchar('\n') != EOF && print_wrapped(text.data, 0);
    }
    ok = ok && (chosen->options == NULL || print_options(chosen, &text));
    buffer_free(&text);
    return ok;
}
