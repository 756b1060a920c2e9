#include "program/cli/files.h"

#include "program/support/spool.h"

#include <unistd.h>

/* Where the command line has `-` for an HDF5 file. */
typedef struct dashes {
    const char **input;
    const char **output;
} dashes;

static bool take_input(dashes *found, const char **path, failure *why) {
    if (!is_standard_stream(*path)) {
        return true;
    }
    if (found->input != NULL) {
        return FAIL(why, "'-' is given twice, but standard input holds one file");
    }
    found->input = path;
    return !isatty(STDIN_FILENO) ||
           FAIL(why, "'-' reads HDF5 from standard input, which is a terminal");
}

static bool take_output(dashes *found, const command *chosen, file_format format, const char **path,
                        failure *why) {
    if (format != FORMAT_HDF5 || !is_standard_stream(*path)) {
        return *path == NULL || file_format_check(*path, format, chosen->name, why);
    }
    found->output = path;
    return !isatty(STDOUT_FILENO) ||
           FAIL(why,
                "%s writes HDF5, which is not for a terminal; redirect standard output, or "
                "name a file",
                chosen->name);
}

static bool check_files(const command *chosen, void *settings, operands arguments, dashes *found,
                        failure *why) {
    bool ok = true;
    for (int32_t i = 0; ok && chosen->operands_are_hdf5 && i < arguments.count; i++) {
        ok = take_input(found, &arguments.values[i], why);
    }
    for (const option *row = chosen->options; ok && row != NULL && row->name != NULL; row++) {
        void *field = (char *)settings + row->offset;
        ok = (!row->reads_hdf5 || take_input(found, field, why)) &&
             (row->writes == FORMAT_NONE || take_output(found, chosen, row->writes, field, why));
    }
    return ok;
}

/* Half a file is no use to a pipe, and no journal is left to continue from. */
static exit_code deliver(exit_code code, failure *why) {
    if (code == EXIT_INTERRUPTED) {
        failure_set(why, "interrupted; nothing was written");
    }
    const bool is_whole = code == EXIT_DONE || code == EXIT_SOME_INVALID;
    return !is_whole || spool_send_output(why) ? code : EXIT_FAILED;
}

exit_code run_with_files(const command *chosen, void *settings, operands arguments, failure *why) {
    dashes found = {0};
    if (!check_files(chosen, settings, arguments, &found, why)) {
        return EXIT_USAGE;
    }
    const bool ready = (found.output == NULL || (*found.output = spool_output(why)) != NULL) &&
                       (found.input == NULL || (*found.input = spool_input(why)) != NULL);
    exit_code code = ready ? chosen->run(settings, arguments, why) : EXIT_FAILED;
    code = found.output != NULL ? deliver(code, why) : code;
    spool_rename_in(why);
    spool_end();
    return code;
}
