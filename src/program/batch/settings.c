#include "program/batch/settings.h"

#include <stdio.h>

#define FIELD(member) .offset = offsetof(solve_settings, member)
#define SEARCH(member) FIELD(search.member), .shapes_results = true

static lacas_algorithm algorithm_in(const void *settings) {
    return ((const solve_settings *)settings)->search.algorithm;
}

static bool runs_lacas(const void *settings) {
    const lacas_algorithm chosen = algorithm_in(settings);
    return chosen == LACAS_ALGORITHM_LACAS || chosen == LACAS_ALGORITHM_LACAT ||
           chosen == LACAS_ALGORITHM_LACAS_STAR || chosen == LACAS_ALGORITHM_LACAT_STAR ||
           chosen == LACAS_ALGORITHM_PE;
}

static bool runs_auto(const void *settings) {
    return algorithm_in(settings) == LACAS_ALGORITHM_AUTO;
}

static bool improves(const void *settings) {
    const lacas_algorithm chosen = algorithm_in(settings);
    return chosen == LACAS_ALGORITHM_AUTO || chosen == LACAS_ALGORITHM_LACAS_STAR ||
           chosen == LACAS_ALGORITHM_LACAT_STAR || chosen == LACAS_ALGORITHM_INFORMED_RRT_STAR;
}

static bool takes_nearest(const void *settings) {
    const lacas_algorithm chosen = algorithm_in(settings);
    return chosen == LACAS_ALGORITHM_ASTAR_K || chosen == LACAS_ALGORITHM_GBFS_K;
}

static bool takes_within_radius(const void *settings) {
    const lacas_algorithm chosen = algorithm_in(settings);
    return chosen == LACAS_ALGORITHM_ASTAR_R || chosen == LACAS_ALGORITHM_GBFS_R;
}

/* The library refuses just these with an oracle that knows only the locations. */
bool algorithm_samples_points(lacas_algorithm algorithm) {
    lacas_options search = lacas_default_options();
    search.algorithm = algorithm;
    return lacas_options_problem(&search, LACAS_ORACLE_CALLBACK) != NULL;
}

static bool samples_points(const void *settings) {
    return algorithm_samples_points(algorithm_in(settings));
}

static bool draws_random_numbers(const void *settings) {
    const bool shuffles = ((const solve_settings *)settings)->search.order == LACAS_ORDER_RANDOM;
    return samples_points(settings) || algorithm_in(settings) == LACAS_ALGORITHM_DRRT ||
           (shuffles && runs_lacas(settings));
}

const option solve_options[] = {
    {"output", "OUT.h5", "the results file", FIELD(output), .type = OPTION_TEXT, .letter = 'o',
     .writes = FORMAT_HDF5, .required = true},
    {"algorithm", "NAME", "how to search", SEARCH(algorithm), .type = OPTION_CHOICE,
     .choice = lacas_algorithm_name},
    {"gap", "G",
     "stop at a path that is proved within a factor of 1 + G of the shortest, so 0.05 is 5%",
     SEARCH(gap), .applies = improves, .type = OPTION_DISTANCE},
    {"max-step", "LENGTH", "forbid longer steps", SEARCH(max_step), .type = OPTION_REACH},
    {"threads", "N",
     "solver threads; 0 follows OMP_NUM_THREADS, SLURM_CPUS_PER_TASK and the affinity mask",
     FIELD(threads), .type = OPTION_INTEGER, .maximum = 4096},
    {"time-limit", "SECONDS", "for each instance", SEARCH(time_limit), .type = OPTION_SECONDS},
    {"max-iterations", "N", "for each instance; unlike a time limit, it is repeatable",
     SEARCH(max_iterations), .type = OPTION_LIMIT},
    {"memory-limit", "SIZE", "search memory for each instance", SEARCH(memory_limit),
     .type = OPTION_BYTES},
    {"index", "KIND", "what to build for a world with several queries", FIELD(plan.index),
     .applies = runs_auto, .type = OPTION_CHOICE, .choice = lacas_index_name,
     .shapes_results = true},
    {"index-limit", "SIZE", "memory for the indexes of the process", FIELD(plan.index_limit),
     .applies = runs_auto, .type = OPTION_BYTES, .shapes_results = true},
    {"batch-size", "N", "successors that LaCAS generates at a time", SEARCH(batch_size),
     .applies = runs_lacas, .type = OPTION_INTEGER, .minimum = 1, .maximum = LACAS_MAX_POINTS},
    {"order", "ORDER", "within a batch", SEARCH(order), .applies = runs_lacas,
     .type = OPTION_CHOICE, .choice = lacas_order_name},
    {"reinsert", NULL, "move a location that is reached again to the top of the open list",
     SEARCH(reinsert), .applies = runs_lacas, .type = OPTION_SWITCH},
    {"rolling", NULL, "move an expanded location to the bottom of the open list", SEARCH(rolling),
     .applies = runs_lacas, .type = OPTION_SWITCH},
    {"neighbors", "K", "successors in astar-k and gbfs-k", SEARCH(neighbors),
     .applies = takes_nearest, .type = OPTION_INTEGER, .minimum = 1, .maximum = LACAS_MAX_POINTS},
    {"radius", "R", "reach of astar-r and gbfs-r", SEARCH(radius), .applies = takes_within_radius,
     .type = OPTION_LENGTH},
    {"step", "LENGTH", "longest step of the sampling planners", SEARCH(step),
     .applies = samples_points, .type = OPTION_LENGTH},
    {"seed", "S", "for random orders and samples", SEARCH(seed), .applies = draws_random_numbers,
     .type = OPTION_UNSIGNED},
    {"paths", NULL, "store each path, and not only its cost", FIELD(paths), .type = OPTION_SWITCH,
     .shapes_results = true},
    {"shard", "I/N", "solve only share I of N, counting from 0", FIELD(shard), .type = OPTION_TEXT},
    {"oracle", "FILE", "a plug-in, LIB.so or MINE.py, that decides which steps are allowed",
     FIELD(oracle), .type = OPTION_TEXT, .shapes_results = true},
    {"oracle-arg", "TEXT", "passed to the plug-in", FIELD(oracle_argument), .type = OPTION_TEXT,
     .shapes_results = true},
    PYTHON_OPTION(solve_settings),
    INSTANCE_LAYOUT_OPTIONS(offsetof(solve_settings, layout)),
    {"vector", "KERNELS", "force a set of vector kernels; all give the same results",
     FIELD(search.vector), .type = OPTION_CHOICE, .choice = lacas_vector_name},
    {"force", NULL, "replace an output that is complete or comes from another run", FIELD(force),
     .type = OPTION_SWITCH},
    QUIET_OPTION(solve_settings),
    {0},
};

solve_settings solve_default_settings(void) {
    return (solve_settings){
        .search = lacas_default_options(), .plan = lacas_default_plan(), .paths = true};
}

plugin_request solve_plugin_request(const solve_settings *settings) {
    return (plugin_request){settings->oracle, settings->oracle_argument, settings->python,
                            settings->threads > 0 ? settings->threads : 1};
}

void solve_note_idle(const option *row, const void *given) {
    const solve_settings *settings = given;
    if (settings->quiet) {
        return;
    }
    (void)fprintf(stderr, "lacas: note: the algorithm %s ignores '%s'",
                  lacas_algorithm_name((int32_t)settings->search.algorithm), row->name);
    solve_settings other = *settings;
    other.search.order = LACAS_ORDER_RANDOM;
    (void)fputs(row->applies(&other) ? " unless the order is random" : "", stderr);
    other = *settings;
    const char *separator = "; it is for ";
    for (int32_t number = 0; lacas_algorithm_name(number) != NULL; number++) {
        other.search.algorithm = (lacas_algorithm)number;
        if (row->applies(&other)) {
            (void)fprintf(stderr, "%s%s", separator, lacas_algorithm_name(number));
            separator = ", ";
        }
    }
    (void)fputc('\n', stderr);
}
