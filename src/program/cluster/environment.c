#include "program/cluster/environment.h"

#include "program/cluster/sbatch_words.h"
#include "program/support/notes.h"
#include "solver/base/numbers.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

typedef enum fate { KEEP, DROP, DROP_INSIDE_JOB, DROP_IF_RESERVED } fate;

typedef struct family {
    const char *prefix;
    fate fate;
} family;

/* The first that fits decides. */
static const family families[] = {
    /* How to reach the cluster, and who may read the logs. */
    {"SLURM_CONF", KEEP},
    {"SLURM_CLUSTERS", KEEP},
    {"SLURM_JWT", KEEP},
    {"SLURM_SACK_", KEEP},
    {"SLURM_UMASK", KEEP},
    /* Filters, formats and prompts. */
    {"SQUEUE_", DROP},
    {"SCANCEL_", DROP},
    {"SCONTROL_", DROP},
    {"SINFO_", DROP},
    /* The size of the new allocation is read from these. */
    {"SLURM_CPUS_", DROP},
    /* These describe the job that we are in, and Slurm replaces only some of them in a new one. */
    {"SLURM_", DROP_INSIDE_JOB},
    {"SBATCH_MEM_BIND", DROP_INSIDE_JOB},
    {"SBATCH_", DROP_IF_RESERVED},
};

static fate fate_of(const char *name) {
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        if (strncmp(name, families[i].prefix, strlen(families[i].prefix)) == 0) {
            return families[i].fate;
        }
    }
    return KEEP;
}

/* The jobs need the loaded modules, so of the ways to export only those with everything stay. */
static bool defeats_jobs(const char *name, const char *value) {
    return strcmp(name, "SBATCH_EXPORT") == 0
               ? strcspn(value, ",") != strlen("ALL") || strncasecmp(value, "ALL", 3) != 0
               : sbatch_variable_is_reserved(name);
}

static bool judge(const char *name, bool inside_job, buffer *notes, failure *why) {
    const char *value = getenv(name);
    const fate found = fate_of(name);
    if (value == NULL || found == KEEP || (found == DROP_INSIDE_JOB && !inside_job) ||
        (found == DROP_IF_RESERVED && !defeats_jobs(name, value))) {
        return true;
    }
    return (found != DROP_IF_RESERVED ||
            notes_add(notes, why, "%s is ignored: a campaign's jobs need their own setting",
                      name)) &&
           (unsetenv(name) == 0 || FAIL_ERRNO(why, "cannot unset %s", name));
}

/* Only sbatch reads SBATCH_CLUSTERS, so its jobs would be where squeue does not look. Every command
 * reads SLURM_CLUSTERS. */
static bool share_cluster(failure *why) {
    const char *cluster = getenv("SBATCH_CLUSTERS");
    return cluster == NULL ||
           (setenv("SLURM_CLUSTERS", cluster, false) == 0 && unsetenv("SBATCH_CLUSTERS") == 0) ||
           FAIL_MEMORY(why);
}

bool environment_clear_for_slurm(buffer *notes, failure *why) {
    const bool inside_job = getenv("SLURM_JOB_ID") != NULL || getenv("SLURM_JOBID") != NULL;
    /* A copy, because unsetenv rearranges the original. */
    buffer names = {0};
    bool ok = share_cluster(why);
    for (char **entry = environ; ok && entry != NULL && *entry != NULL; entry++) {
        ok =
            (buffer_append(&names, *entry, strcspn(*entry, "=")) && buffer_append(&names, "", 1)) ||
            FAIL_MEMORY(why);
    }
    for (size_t next = 0; ok && next < names.size;) {
        const char *name = (const char *)names.data + next;
        ok = judge(name, inside_job, notes, why);
        next += strlen(name) + 1;
    }
    buffer_free(&names);
    return ok;
}
