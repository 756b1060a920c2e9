#include "lacas.h"
#include "program/cli/arguments.h"
#include "program/cli/files.h"
#include "program/cli/help.h"
#include "program/cli/manual.h"
#include "program/cluster/campaign.h"
#include "program/support/text.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

static exit_code out_of_memory(failure *why) {
    (void)FAIL_MEMORY(why);
    return EXIT_FAILED;
}

static exit_code run_command(const command *chosen, char **words, failure *why) {
    void *settings = command_default_settings(chosen);
    if (settings == NULL) {
        return out_of_memory(why);
    }
    operands found = {0};
    exit_code code = EXIT_USAGE;
    if (arguments_parse(chosen, words, settings, &found, why)) {
        code = run_with_files(chosen, settings, found, why);
    } else {
        failure_set(why, "%s (see 'lacas %s --help')", why->message, chosen->name);
    }
    free(settings);
    return code;
}

/* The folder in which the program finds its job files also holds the docs and the examples. */
static exit_code print_data_folder(failure *why) {
    ini_file texts = {0};
    arena_reset(&texts.texts, 1 << 20);
    const char *jobs = campaign_shipped_file(&texts, "jobs");
    if (jobs != NULL) {
        (void)printf("%.*s\n", (int)(text_file_name(jobs) - jobs) - 1, jobs);
    } else {
        failure_set(why, "the files that come with lacas are neither in LACAS_DATA_DIR nor in "
                         "../share/lacas from the program");
    }
    ini_free(&texts);
    return jobs != NULL ? EXIT_DONE : EXIT_FAILED;
}

static exit_code dispatch(char **words, failure *why) {
    if (words[0] == NULL) {
        help_print_overview(stderr);
        return EXIT_USAGE;
    }
    if (strcmp(words[0], "--version") == 0) {
        (void)printf("lacas %s (%s kernels)\n", lacas_version(),
                     lacas_vector_name((int32_t)lacas_best_vector()));
        return EXIT_DONE;
    }
    if (strcmp(words[0], "--data-dir") == 0) {
        return print_data_folder(why);
    }
    const bool help_first = strcmp(words[0], "help") == 0;
    if ((help_first && words[1] == NULL) || (words[0][0] == '-' && arguments_ask_for_help(words))) {
        help_print_overview(stdout);
        return EXIT_DONE;
    }
    const bool wants_page = help_first && strcmp(words[1], "--man") == 0;
    if (wants_page || (help_first && strcmp(words[1], "--completion") == 0)) {
        return (wants_page ? manual_print_page() : manual_print_completion()) ? EXIT_DONE
                                                                              : out_of_memory(why);
    }
    const command *chosen = command_find(words[help_first ? 1 : 0], why);
    if (chosen == NULL) {
        return EXIT_USAGE;
    }
    if (help_first || arguments_ask_for_help(words)) {
        return help_print_command(chosen) ? EXIT_DONE : out_of_memory(why);
    }
    return run_command(chosen, words + 1, why);
}

int main(int count, char **words) {
    /* A file size limit should fail a write, like a full disk, and not kill the program. */
    (void)signal(SIGXFSZ, SIG_IGN);
    failure why = {{0}};
    exit_code code = dispatch(words + (count > 0), &why);
    if ((fflush(stdout) != 0 || ferror(stdout)) && code == EXIT_DONE) {
        failure_set_errno(&why, "cannot write to standard output");
        code = EXIT_FAILED;
    }
    if (why.message[0] != '\0') {
        (void)fprintf(stderr, "lacas: %s\n", why.message);
    }
    return (int)code;
}
