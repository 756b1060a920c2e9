/* What is known about sbatch's options, to find mistakes before anything is submitted. */
#ifndef LACAS_CLUSTER_SBATCH_WORDS_H
#define LACAS_CLUSTER_SBATCH_WORDS_H

#include "program/support/spelling.h"

#include <stdbool.h>

typedef enum sbatch_word {
    SBATCH_UNKNOWN,
    SBATCH_VALUED,
    SBATCH_SWITCH,
    SBATCH_RESERVED
} sbatch_word;

/* Also offers the usable options to `nearest`. */
sbatch_word sbatch_word_kind(const char *name, spelling *nearest);

/* Whether a variable such as SBATCH_NO_REQUEUE stands for a reserved option. */
bool sbatch_variable_is_reserved(const char *name);

/* A time limit in any of Slurm's forms, in seconds. Infinite for none, and NaN if it is not one. */
double sbatch_seconds(const char *text);

#endif
