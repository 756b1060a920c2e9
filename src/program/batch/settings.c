#include "program/batch/settings.h"

#define FIELD(member) .offset = offsetof(solve_settings, member)
#define SEARCH(member) FIELD(search.member), .shapes_results = true

const option solve_options[] = {
    {"output", "OUT.h5", "the results file", FIELD(output), .type = OPTION_TEXT, .letter = 'o',
     .writes = FORMAT_HDF5, .required = true},
    {"algorithm", "NAME", "how to search", SEARCH(algorithm), .type = OPTION_CHOICE,
     .choice = lacas_algorithm_name},
    {"threads", "N",
     "solver threads; 0 follows OMP_NUM_THREADS, SLURM_CPUS_PER_TASK and the affinity mask",
     FIELD(threads), .type = OPTION_INTEGER, .maximum = 4096},
    {"time-limit", "SECONDS", "for each instance", SEARCH(time_limit), .type = OPTION_SECONDS},
    {"max-iterations", "N", "for each instance; unlike a time limit, it is repeatable",
     SEARCH(max_iterations), .type = OPTION_LIMIT},
    {"memory-limit", "SIZE", "search memory for each instance", SEARCH(memory_limit),
     .type = OPTION_BYTES},
    {"batch-size", "N", "successors that LaCAS generates at a time", SEARCH(batch_size),
     .type = OPTION_INTEGER, .minimum = 1, .maximum = LACAS_MAX_POINTS},
    {"order", "ORDER", "within a batch", SEARCH(order), .type = OPTION_CHOICE,
     .choice = lacas_order_name},
    {"reinsert", NULL, "move a location that is reached again to the top of the open list",
     SEARCH(reinsert), .type = OPTION_SWITCH},
    {"rolling", NULL, "move an expanded location to the bottom of the open list", SEARCH(rolling),
     .type = OPTION_SWITCH},
    {"neighbors", "K", "successors in astar-k and gbfs-k", SEARCH(neighbors),
     .type = OPTION_INTEGER, .minimum = 1, .maximum = LACAS_MAX_POINTS},
    {"radius", "R", "reach of astar-r and gbfs-r", SEARCH(radius), .type = OPTION_LENGTH},
    {"step", "LENGTH", "longest step of the sampling planners", SEARCH(step),
     .type = OPTION_LENGTH},
    {"seed", "S", "for random orders and samples", SEARCH(seed), .type = OPTION_UNSIGNED},
    {"shard", "I/N", "solve only share I of N, counting from 0", FIELD(shard), .type = OPTION_TEXT},
    {"oracle", "LIB.so", "a plug-in that decides which steps are allowed", FIELD(oracle),
     .type = OPTION_TEXT, .shapes_results = true},
    {"oracle-arg", "TEXT", "passed to the plug-in", FIELD(oracle_argument), .type = OPTION_TEXT,
     .shapes_results = true},
    INSTANCE_LAYOUT_OPTIONS(offsetof(solve_settings, layout)),
    {"vector", "KERNELS", "force a set of vector kernels; all give the same results",
     FIELD(search.vector), .type = OPTION_CHOICE, .choice = lacas_vector_name},
    {"force", NULL, "replace an output that is complete or comes from another run", FIELD(force),
     .type = OPTION_SWITCH},
    QUIET_OPTION(solve_settings),
    {0},
};

solve_settings solve_default_settings(void) {
    return (solve_settings){.search = lacas_default_options()};
}
