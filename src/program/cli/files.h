/* The files that a command line names: the ending of the output, and `-` for HDF5.
 *
 * Text needs nothing here, since text_file.c and output.c take `-` themselves. */
#ifndef LACAS_CLI_FILES_H
#define LACAS_CLI_FILES_H

#include "program/cli/command.h"

/* Checks the files, and runs the command with a temporary file in place of each such `-`. */
exit_code run_with_files(const command *chosen, void *settings, operands arguments, failure *why);

#endif
