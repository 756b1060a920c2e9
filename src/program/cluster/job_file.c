#include "program/cluster/job_file.h"

#include "program/batch/shard.h"
#include "program/cluster/sbatch_words.h"
#include "program/support/text_file.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#define FIELD(member) .offset = offsetof(job_file, member)
#define FAIL_ENTRY(why, job, entry, ...) FAIL_AT(why, (job)->ini.path, (entry)->line, __VA_ARGS__)

enum { MOST_ENTRIES = 512 };

typedef bool entry_reader(job_file *job, const ini_entry *entry, failure *why);

static const char *const sections[] = {"campaign", "instances", "solve", "slurm"};

static const option campaign_options[] = {
    {"output", FIELD(output), .type = OPTION_TEXT},
    {"report", FIELD(report), .type = OPTION_SWITCH},
    {0},
};

static const option slurm_options[] = {
    {"shards", FIELD(shards), .type = OPTION_INTEGER, .minimum = 1, .maximum = MOST_SHARDS},
    {"throttle", FIELD(throttle), .type = OPTION_INTEGER, .maximum = INT32_MAX},
    {"warning", FIELD(warning), .type = OPTION_SECONDS},
    {"job-name", FIELD(job_name), .type = OPTION_TEXT},
    {0},
};

/* A campaign sets these itself, for each run. */
static bool is_per_run(const option *table, const char *name) {
    return table != campaign_options &&
           (strcmp(name, "output") == 0 || strcmp(name, "shard") == 0 ||
            strcmp(name, "force") == 0 || strcmp(name, "quiet") == 0);
}

static const option *find_key(const option *table, const char *name, spelling *nearest) {
    for (const option *row = table; row->name != NULL; row++) {
        if (!is_per_run(table, row->name)) {
            (row->applies == NULL ? spelling_offer_likely : spelling_offer_certain)(nearest,
                                                                                    row->name);
        }
    }
    return is_per_run(table, name) ? NULL : option_find(table, name);
}

static bool unknown_key(const job_file *job, const ini_entry *entry, const spelling *nearest,
                        failure *why) {
    const option *const tables[] = {campaign_options, generate_options, solve_options,
                                    slurm_options};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        if (option_find(tables[i], entry->key) != NULL && !is_per_run(tables[i], entry->key)) {
            return FAIL_ENTRY(why, job, entry, "'%s' belongs in [%s], not in [%s]", entry->key,
                              sections[i], entry->section);
        }
    }
    if (nearest->nearest == NULL) {
        return FAIL_ENTRY(why, job, entry, "'%s' is not a key of [%s]", entry->key, entry->section);
    }
    return FAIL_ENTRY(why, job, entry, "'%s' is not a key of [%s]; did you mean '%s'?", entry->key,
                      entry->section, nearest->nearest);
}

static bool parse_value(const job_file *job, const ini_entry *entry, const option *row,
                        const char *text, void *settings, failure *why) {
    return option_parse(row, text, settings, why) ||
           FAIL_ENTRY(why, job, entry, "%s: %s", entry->key, why->message);
}

static const char *single_value(job_file *job, const ini_entry *entry, failure *why) {
    const char **items = ini_items(&job->ini, entry, false, why);
    return items != NULL && (items[1] == NULL ||
                             FAIL_ENTRY(why, job, entry, "%s takes one value", entry->key))
               ? items[0]
               : NULL;
}

static bool read_single(job_file *job, const ini_entry *entry, const option *row, void *settings,
                        failure *why) {
    const char *text = single_value(job, entry, why);
    return text != NULL && parse_value(job, entry, row, text, settings, why);
}

/* The items of a list, each checked. For a choice, "all" stands for every name; of the
 * scenarios, only for the paper's, so that a campaign stays the same from release to release. */
static const char **read_list(job_file *job, const ini_entry *entry, const option *row,
                              void *scratch, failure *why) {
    const char **items = ini_items(&job->ini, entry, row->type != OPTION_TEXT, why);
    if (items != NULL && items[1] == NULL && row->type != OPTION_TEXT) {
        /* Quotes around a whole list are taken off too. */
        const bool all = row->choice != NULL && strcmp(items[0], "all") == 0;
        ini_entry inner = *entry;
        inner.value = all ? "" : items[0];
        const int32_t most = row->choice == scenario_name ? PAPER_SCENARIOS : INT32_MAX;
        for (int32_t i = 0; all && i < most && row->choice(i) != NULL; i++) {
            inner.value = ini_text(&job->ini, "%s%s,", inner.value, row->choice(i));
        }
        items = ini_items(&job->ini, &inner, true, why);
    }
    for (const char **item = items; item != NULL && *item != NULL; item++) {
        if (!parse_value(job, entry, row, *item, scratch, why)) {
            failure_set(why, "%s%s", why->message,
                        strchr(*item, ' ') != NULL ? " (items of a list need commas between them)"
                                                   : "");
            return NULL;
        }
    }
    return items;
}

static bool read_campaign(job_file *job, const ini_entry *entry, failure *why) {
    spelling nearest = {.typed = entry->key};
    const option *row = find_key(campaign_options, entry->key, &nearest);
    return row != NULL ? read_single(job, entry, row, job, why)
                       : unknown_key(job, entry, &nearest, why);
}

static bool read_instances(job_file *job, const ini_entry *entry, failure *why) {
    spelling nearest = {.typed = entry->key};
    spelling_offer(&nearest, "inputs");
    spelling_offer(&nearest, "scenarios");
    if (strcmp(entry->key, "inputs") == 0) {
        job->files_line = entry->line;
        job->files = ini_items(&job->ini, entry, true, why);
        return job->files != NULL;
    }
    if (strcmp(entry->key, "scenarios") == 0) {
        int32_t scratch = 0;
        job->scenarios_line = entry->line;
        job->scenarios = read_list(
            job, entry, &(option){.type = OPTION_CHOICE, .choice = scenario_name}, &scratch, why);
        return job->scenarios != NULL;
    }
    const option *row = find_key(generate_options, entry->key, &nearest);
    return row != NULL ? read_single(job, entry, row, &job->generate, why)
                       : unknown_key(job, entry, &nearest, why);
}

static bool read_solve(job_file *job, const ini_entry *entry, failure *why) {
    spelling nearest = {.typed = entry->key};
    solve_settings scratch;
    const option *row = find_key(solve_options, entry->key, &nearest);
    if (strcmp(entry->key, "shard") == 0) {
        return FAIL_ENTRY(why, job, entry,
                          "a campaign makes its own shards; set 'shards' in [slurm]");
    }
    const option *negated = strncmp(entry->key, "no-", strlen("no-")) == 0
                                ? option_find(solve_options, entry->key + strlen("no-"))
                                : NULL;
    if (negated != NULL && negated->type == OPTION_SWITCH &&
        !is_per_run(solve_options, negated->name)) {
        return FAIL_ENTRY(why, job, entry, "for --%s, write '%s = no'", entry->key, negated->name);
    }
    if (row == NULL) {
        return unknown_key(job, entry, &nearest, why);
    }
    sweep *values = &job->sweeps[job->sweep_count++];
    *values = (sweep){row, read_list(job, entry, row, &scratch, why), 0, entry->line};
    while (values->values != NULL && values->values[values->count] != NULL) {
        values->count++;
    }
    return values->values != NULL &&
           (values->count == 1 || row->shapes_results ||
            FAIL_ENTRY(why, job, entry, "%s takes one value", entry->key));
}

static bool pass_to_sbatch(job_file *job, const ini_entry *entry, const char *name,
                           sbatch_word kind, failure *why) {
    const char *value =
        entry->value[0] == '\0' && kind != SBATCH_VALUED ? "yes" : single_value(job, entry, why);
    if (value == NULL) {
        return false;
    }
    if (strcmp(name, "time") == 0 && isnan(job->time_limit = sbatch_seconds(value))) {
        return FAIL_ENTRY(why, job, entry,
                          "time: '%s' is not minutes, hours:minutes:seconds or days-hours", value);
    }
    bool on = true;
    failure not_a_switch;
    const bool is_switch =
        (kind == SBATCH_SWITCH || entry->value[0] == '\0') &&
        option_parse(&(option){.type = OPTION_SWITCH}, value, &on, &not_a_switch);
    const char *flag =
        is_switch ? ini_text(&job->ini, "--%s", name) : ini_text(&job->ini, "--%s=%s", name, value);
    return !on || buffer_append(&job->sbatch_flags, (void *)&flag, sizeof flag) || FAIL_MEMORY(why);
}

static bool read_slurm(job_file *job, const ini_entry *entry, failure *why) {
    const bool verbatim = strncmp(entry->key, "--", 2) == 0;
    const char *name = verbatim ? entry->key + 2 : entry->key;
    spelling nearest = {.typed = name};
    const option *row = find_key(slurm_options, name, &nearest);
    if (row != NULL) {
        return read_single(job, entry, row, job, why);
    }
    const sbatch_word kind = sbatch_word_kind(name, &nearest);
    if (kind == SBATCH_RESERVED) {
        return FAIL_ENTRY(why, job, entry, "'%s' is under the control of 'lacas submit'", name);
    }
    if (kind == SBATCH_UNKNOWN && !verbatim) {
        (void)unknown_key(job, entry, &nearest, why);
        return FAIL(why, "%s (to pass it to sbatch as it is, write --%s)", why->message, name);
    }
    return pass_to_sbatch(job, entry, name, kind, why);
}

static bool read_entry(job_file *job, const ini_entry *entry, failure *why) {
    static entry_reader *const readers[] = {read_campaign, read_instances, read_solve, read_slurm};
    spelling nearest = {.typed = entry->section};
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (strcmp(sections[i], entry->section) == 0) {
            return entry->key == NULL || readers[i](job, entry, why);
        }
        spelling_offer(&nearest, sections[i]);
    }
    return FAIL_ENTRY(why, job, entry, "[%s] is not a section; did you mean [%s]?", entry->section,
                      nearest.nearest);
}

/* Lists may be named in the singular or the plural. */
static const char *usual_key(const char *key) {
    static const char *const aliases[][2] = {
        {"algorithms", "algorithm"}, {"scenario", "scenarios"}, {"input", "inputs"}};
    for (size_t i = 0; key != NULL && i < COUNT_OF(aliases); i++) {
        key = strcmp(key, aliases[i][0]) == 0 ? aliases[i][1] : key;
    }
    return key;
}

static bool check_not_repeated(const job_file *job, const ini_entry *entry, failure *why) {
    for (const ini_entry *other = job->ini.entries.data; entry->key != NULL && other < entry;
         other++) {
        if (other->key != NULL && strcmp(other->key, entry->key) == 0 &&
            strcmp(other->section, entry->section) == 0) {
            return FAIL_ENTRY(why, job, entry, "'%s' is already set on line %" PRId64, entry->key,
                              other->line);
        }
    }
    return true;
}

bool job_file_read(job_file *job, const char *path, failure *why) {
    *job = (job_file){.report = true,
                      .generate = generate_default_settings(),
                      .job_name = "lacas",
                      .shards = 1,
                      .time_limit = INFINITY};
    bool ok = ini_read(&job->ini, path, why) &&
              (ini_count(&job->ini) <= MOST_ENTRIES ||
               FAIL(why, "%s has more than %d entries", path, MOST_ENTRIES));
    ini_entry *entries = job->ini.entries.data;
    for (size_t i = 0; ok && i < ini_count(&job->ini); i++) {
        entries[i].key =
            strcmp(entries[i].section, "slurm") == 0 ? entries[i].key : usual_key(entries[i].key);
        ok = check_not_repeated(job, &entries[i], why) && read_entry(job, &entries[i], why);
    }
    return ok && ini_fine(&job->ini, why) &&
           ((job->output != NULL && job->output[0] != '\0' && strcmp(job->output, "-") != 0) ||
            FAIL(why, "%s: [campaign] needs 'output', the folder for the results", path)) &&
           (job->files != NULL || job->scenarios != NULL ||
            FAIL(why, "%s: [instances] needs 'inputs' or 'scenarios'", path));
}

void job_file_free(job_file *job) {
    ini_free(&job->ini);
    buffer_free(&job->sbatch_flags);
}
