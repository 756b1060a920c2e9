#include "program/cli/manual.h"

#include "lacas.h"
#include "program/cli/help.h"

#include <stdlib.h>
#include <string.h>

static const char page_opening[] =
    ".TH LACAS 1 \"\" \"lacas " LACAS_VERSION "\"\n.nh\n.ad l\n.SH NAME\n"
    "lacas \\- shortest paths for batches of instances\n"
    ".SH SYNOPSIS\n.B lacas\n.I COMMAND\n.RI [ ARGUMENTS ]\n"
    ".SH DESCRIPTION\n"
    "An instance gives locations, a start, a goal, and an oracle that says which steps are "
    "allowed.\n"
    "lacas reads instances from HDF5, solves them on every core, and writes paths and metrics "
    "back.\n"
    "Data goes to standard output, and progress and messages to standard error.\n"
    "In place of a file, \\- is standard input or standard output.\n"
    "An output whose name ends as another format's is refused; text is gzipped for .gz.\n"
    ".SH COMMANDS\n";

static const char page_closing[] =
    ".SH EXIT STATUS\n"
    ".TP\n0\nDone. An unsolvable instance is an answer.\n.TP\n1\nFailed.\n.TP\n2\nWrong usage.\n"
    ".TP\n3\nDone, but some instances were invalid.\n.TP\n75\nInterrupted. The same command "
    "continues.\n"
    ".SH ENVIRONMENT\n"
    ".TP\n.BR OMP_NUM_THREADS \", \" SLURM_CPUS_PER_TASK\nThe default number of threads, in this "
    "order.\n"
    ".TP\n.B LACAS_DATA_DIR\nThe folder that holds slurm/, jobs/ and docs/, if it is not "
    "../share/lacas "
    "from the program.\n"
    ".TP\n.B LACAS_PYTHON\nThe Python that runs a plug\\-in, unless \\-\\-python names one.\n"
    ".TP\n.B LACAS_GDAL_LIBRARY\nThe path of GDAL's library, if it is not found.\n"
    ".TP\n.B TMPDIR\nWhere HDF5 is kept on its way from standard input or to standard output.\n"
    ".SH EXAMPLE\n.nf\nlacas generate scatter\\-1k \\-o instances.h5 \\-\\-count 1000\n"
    "lacas solve instances.h5 \\-o results.h5\nlacas summary results.h5\n.fi\n"
    ".SH SEE ALSO\nThe full manual is in Markdown, in the folder that\n.B lacas \\-\\-data\\-dir\n"
    "prints, which is share/lacas under the installation's prefix.\n"
    "README.md lists the pages, and docs/first\\-paths.md goes from two CSV files to paths.\n";

/* Prints one line of `text` for troff, and returns the rest. */
static const char *print_line(const char *text) {
    (void)fputs("\\&", stdout);
    for (; *text != '\0' && *text != '\n'; text++) {
        (void)(*text == '-'    ? fputs("\\-", stdout)
               : *text == '\\' ? fputs("\\e", stdout)
                               : putchar(*text));
    }
    (void)putchar('\n');
    return text + (*text == '\n');
}

static bool print_command(const command *chosen, const void *defaults, buffer *text) {
    (void)printf(".SS %s\n", chosen->name);
    for (const char *line = chosen->usage; *line != '\0'; (void)puts(".br")) {
        (void)printf(".B lacas %s\n", chosen->name);
        line = print_line(line);
    }
    for (const char *line = chosen->description; *line != '\0';) {
        (void)puts(".PP");
        line = print_line(line);
    }
    bool ok = chosen->first_operand_choice == NULL ||
              (help_operand_text(chosen, text) && print_line(text->data) != NULL);
    for (const option *row = chosen->options; ok && row != NULL && row->name != NULL; row++) {
        (void)fputs(".TP\n.B ", stdout);
        ok = help_option_flags(row, defaults, text) && print_line(text->data) != NULL &&
             help_option_text(row, defaults, text) && print_line(text->data) != NULL;
    }
    return ok;
}

bool manual_print_page(void) {
    buffer text = {0};
    bool ok = true;
    (void)fputs(page_opening, stdout);
    for (command_group group = GROUP_PREPARE; group <= GROUP_LOOK; group++) {
        for (const command *const *next = commands; ok && *next != NULL; next++) {
            void *defaults = command_default_settings(*next);
            ok = defaults != NULL &&
                 ((*next)->group != group || print_command(*next, defaults, &text));
            free(defaults);
        }
    }
    (void)fputs(page_closing, stdout);
    buffer_free(&text);
    return ok;
}

static void print_choices(const char *(*choice)(int32_t)) {
    (void)fputs("words='", stdout);
    for (int32_t value = 0; choice != NULL && choice(value) != NULL; value++) {
        (void)printf("%s ", choice(value));
    }
    (void)puts("' ;;");
}

/* Cases of "COMMAND:POSITION:PREVIOUS:CURRENT". With no words, bash completes file names. */
static void print_cases(const command *chosen, const void *defaults) {
    for (const option *row = chosen->options; row != NULL && row->name != NULL; row++) {
        if (row->choice != NULL) {
            (void)printf("    %s:*:--%s:*) ", chosen->name, row->name);
            print_choices(row->choice);
        }
    }
    (void)printf("    %s:*:*:-*) words='--help", chosen->name);
    for (const option *row = chosen->options; row != NULL && row->name != NULL; row++) {
        (void)printf(" --%s%s", help_is_on(row, defaults) ? "no-" : "", row->name);
    }
    (void)printf("' ;;\n    %s:2:*) ", chosen->name);
    print_choices(chosen->first_operand_choice);
}

bool manual_print_completion(void) {
    (void)fputs(
        "# bash completion for lacas\n_lacas() {\n    local words='' "
        "current=${COMP_WORDS[COMP_CWORD]}\n"
        "    case ${COMP_WORDS[1]}:$COMP_CWORD:${COMP_WORDS[COMP_CWORD - 1]//[:]/}:$current in\n"
        "    *:1:*:* | help:*) words='help --version --data-dir",
        stdout);
    for (const command *const *next = commands; *next != NULL; next++) {
        (void)printf(" %s", (*next)->name);
    }
    (void)puts("' ;;");
    for (const command *const *next = commands; *next != NULL; next++) {
        void *defaults = command_default_settings(*next);
        if (defaults == NULL) {
            return false;
        }
        print_cases(*next, defaults);
        free(defaults);
    }
    (void)puts("    esac\n    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- "
               "\"$current\")\n}\ncomplete -o default -F _lacas lacas");
    return true;
}
