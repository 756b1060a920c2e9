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

/* A time limit in any of Slurm's forms, in seconds. Infinite for none, and NaN if it is not one. */
double sbatch_seconds(const char *text);

#endif
