#include "program/cluster/replies.h"

#include "program/support/text.h"
#include "solver/base/numbers.h"

#include <stdlib.h>
#include <string.h>

/* Slurm's ids and limits have 32 bits. */
enum { MOST_DIGITS = 10 };

/* NULL unless the text begins with the prefix. */
static const char *after(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

/* The number that is all of a text, or all before one of `ends`. Otherwise -1. */
static int64_t number_in(const char *text, const char *ends) {
    const size_t digits = text != NULL ? strspn(text, "0123456789") : 0;
    return digits > 0 && digits <= MOST_DIGITS && digits == strcspn(text, ends)
               ? strtoll(text, NULL, 10)
               : -1;
}

int64_t reply_job_id(char *text) {
    int64_t last = 0;
    while (text != NULL) {
        const char *line = text_trim(strsep(&text, "\n"));
        /* "ID", "ID;CLUSTER", or the sentence of a wrapper that leaves out --parsable. */
        const int64_t id = strchr(line, ' ') == NULL
                               ? number_in(line, ";")
                               : number_in(after(line, "Submitted batch job "), " ");
        last = id > 0 ? id : last;
    }
    return last;
}

/* NULL unless the line is "NAME = VALUE". */
static const char *value_of(const char *line, const char *name) {
    const char *rest = after(line, name);
    return rest != NULL ? after(rest + strspn(rest, " "), "= ") : NULL;
}

int64_t reply_array_size(char *text, int64_t usual) {
    int64_t size = usual;
    int64_t limit = INT32_MAX;
    while (text != NULL) {
        const char *line = text_trim(strsep(&text, "\n"));
        const char *scheduler = value_of(line, "SchedulerParameters");
        const char *key = scheduler != NULL ? strstr(scheduler, "max_array_tasks=") : NULL;
        const int64_t tasks = key != NULL ? number_in(strchr(key, '=') + 1, ",") : -1;
        const int64_t indices = number_in(value_of(line, "MaxArraySize"), "");
        const int64_t jobs = number_in(value_of(line, "MaxJobCount"), "");
        size = indices >= 0 ? indices : size;
        limit = tasks > 0 ? min_int64(limit, tasks) : limit;
        /* An array goes in whole or not at all, so one that fills the queue never would. */
        limit = jobs > 0 ? min_int64(limit, (jobs + 1) / 2) : limit;
    }
    return min_int64(size, limit);
}

bool reply_listed_job(char *line, listed_job *job) {
    const char *id = strsep(&line, " ");
    const char *index = strsep(&line, " ");
    const char *state = strsep(&line, " ");
    if (line == NULL) {
        return false;
    }
    *job = (listed_job){number_in(id, ""), strcmp(index, "N/A") == 0 ? 0 : number_in(index, ""),
                        state, line};
    return job->id > 0 && job->index >= 0 &&
           state[strspn(state, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")] == '\0';
}

int64_t reply_most_cores(char *text) {
    int64_t most = 0;
    while (text != NULL) {
        most = max_int64(most, number_in(after(text_trim(strsep(&text, "\n")), "cores "), ""));
    }
    return most;
}

bool reply_is_about_now(const char *complaint) {
    static const char *const passing[] = {
        "node configuration is not available", /* the nodes are drained or down */
        "Required node not available",
        "nodes are busy",
        "partition configuration not available now",
        "reservation is in use",
        "reservation not usable now",
        "allocation failure: Invalid time specified", /* a reservation has not begun */
        "Job is in held state",
        "temporarily unavailable", /* the queue is full */
    };
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(passing); i++) {
        found |= strstr(complaint, passing[i]) != NULL;
    }
    return found;
}
