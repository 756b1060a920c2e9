#include "program/cluster/sbatch_words.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_WORD = 63 };

static const char *const valued[] = {"account",
                                     "acctg-freq",
                                     "batch",
                                     "bb",
                                     "bbf",
                                     "begin",
                                     "cluster-constraint",
                                     "comment",
                                     "constraint",
                                     "container",
                                     "core-spec",
                                     "cores-per-socket",
                                     "cpu-freq",
                                     "cpus-per-gpu",
                                     "cpus-per-task",
                                     "deadline",
                                     "delay-boot",
                                     "distribution",
                                     "exclude",
                                     "export",
                                     "export-file",
                                     "extra",
                                     "extra-node-info",
                                     "gid",
                                     "gpu-bind",
                                     "gpu-freq",
                                     "gpus",
                                     "gpus-per-node",
                                     "gpus-per-socket",
                                     "gpus-per-task",
                                     "gres",
                                     "gres-flags",
                                     "hint",
                                     "input",
                                     "job-name",
                                     "licenses",
                                     "mail-type",
                                     "mail-user",
                                     "mcs-label",
                                     "mem",
                                     "mem-bind",
                                     "mem-per-cpu",
                                     "mem-per-gpu",
                                     "mincpus",
                                     "network",
                                     "nice",
                                     "nodefile",
                                     "nodelist",
                                     "nodes",
                                     "ntasks",
                                     "ntasks-per-core",
                                     "ntasks-per-gpu",
                                     "ntasks-per-node",
                                     "ntasks-per-socket",
                                     "partition",
                                     "power",
                                     "prefer",
                                     "priority",
                                     "profile",
                                     "propagate",
                                     "qos",
                                     "reservation",
                                     "sockets-per-node",
                                     "switches",
                                     "thread-spec",
                                     "threads-per-core",
                                     "time",
                                     "time-min",
                                     "tmp",
                                     "uid",
                                     "wait-all-nodes",
                                     "wckey",
                                     NULL};

static const char *const switches[] = {"contiguous", "exclusive",  "get-user-env",  "hold",
                                       "ignore-pbs", "no-kill",    "overcommit",    "oversubscribe",
                                       "reboot",     "spread-job", "use-min-nodes", NULL};

/* `lacas submit` and its scripts set these, or could not follow the jobs under them. */
static const char *const reserved[] = {
    "array",      "chdir",     "clusters", "dependency", "error", "kill-on-invalid-dep",
    "no-requeue", "open-mode", "output",   "parsable",   "quiet", "requeue",
    "signal",     "test-only", "wait",     "wrap",       NULL};

static bool is_among(const char *const *words, const char *name, spelling *nearest) {
    bool found = false;
    for (; *words != NULL; words++) {
        found |= strcmp(*words, name) == 0;
        if (nearest != NULL) {
            spelling_offer(nearest, *words);
        }
    }
    return found;
}

sbatch_word sbatch_word_kind(const char *name, spelling *nearest) {
    if (is_among(valued, name, nearest)) {
        return SBATCH_VALUED;
    }
    if (is_among(switches, name, nearest)) {
        return SBATCH_SWITCH;
    }
    return is_among(reserved, name, NULL) ? SBATCH_RESERVED : SBATCH_UNKNOWN;
}

bool sbatch_variable_is_reserved(const char *name) {
    char word[LONGEST_WORD + 1] = "";
    const char *rest = name + strlen("SBATCH_");
    for (size_t i = 0; i < LONGEST_WORD && rest[i] != '\0'; i++) {
        word[i] = (char)(rest[i] == '_' ? '-' : tolower((unsigned char)rest[i]));
    }
    return is_among(reserved, strcmp(word, "array-inx") == 0 ? "array" : word, NULL);
}

double sbatch_seconds(const char *text) {
    if (strcasecmp(text, "unlimited") == 0 || strcasecmp(text, "infinite") == 0) {
        return INFINITY;
    }
    static const double units[] = {86400, 3600, 60, 1};
    const char *colon = strchr(text, ':');
    /* days-hours:minutes:seconds, with parts left off its end; hours:minutes:seconds;
     * minutes[:seconds] */
    size_t unit = strchr(text, '-') != NULL ? 0 : colon != strrchr(text, ':') ? 1 : 2;
    double seconds = 0;
    for (; unit < 4 && isdigit((unsigned char)*text); unit++) {
        char *end = NULL;
        seconds += units[unit] * (double)strtoll(text, &end, 10);
        if (*end != (unit == 0 ? '-' : ':')) {
            return *end != '\0' ? NAN : seconds > 0 ? seconds : INFINITY;
        }
        text = end + 1;
    }
    return NAN;
}
