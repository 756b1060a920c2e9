/* liblacas: shortest paths over given locations, where an oracle says which steps are allowed.
 *
 * Make one solver per thread, give it a world, and ask for paths. The library has no global
 * state, never prints and never exits. Structures that callers fill in come from a `default`
 * function and carry their size, so that later releases can add fields. */
#ifndef LACAS_H
#define LACAS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define LACAS_API __attribute__((visibility("default")))
#else
#define LACAS_API
#endif

#define LACAS_VERSION "0.1.0"

/* The most locations, segments or grid cells in one world, and the longest side of a grid. */
#define LACAS_MAX_POINTS 100000000
#define LACAS_MAX_SEGMENTS 100000000
#define LACAS_MAX_CELLS 1000000000
#define LACAS_MAX_GRID_SIDE 1000000

/* Geometry is exact for coordinates that are zero or whose magnitude lies in this range. */
#define LACAS_MIN_COORDINATE 1e-130
#define LACAS_MAX_COORDINATE 1e150

/* Turns off `max_iterations` or `memory_limit`. */
#define LACAS_NO_LIMIT INT64_MAX

/* Why a call failed. An unsolvable or invalid instance is a result, not an error. */
typedef enum lacas_error {
    LACAS_OK = 0,
    LACAS_ERROR_ARGUMENT = 1, /* see lacas_solver_message */
    LACAS_ERROR_ORACLE = 2    /* the callback oracle reported a failure */
} lacas_error;

typedef enum lacas_status {
    LACAS_PENDING = 0,     /* in results files: not solved yet */
    LACAS_OPTIMAL = 1,     /* a path, proved shortest */
    LACAS_FEASIBLE = 2,    /* a path */
    LACAS_NO_SOLUTION = 3, /* proved: there is no path */
    LACAS_NOT_FOUND = 4,   /* no path, and no proof */
    LACAS_INVALID = 5      /* the reason says what is wrong with the instance */
} lacas_status;

/* Why a search ended, or what is invalid. */
typedef enum lacas_reason {
    LACAS_REASON_FINISHED = 0,
    LACAS_REASON_TIME = 1,
    LACAS_REASON_ITERATIONS = 2,
    LACAS_REASON_MEMORY = 3,     /* `memory_limit` was reached */
    LACAS_REASON_STOPPED = 4,    /* a callback asked to stop */
    LACAS_REASON_ALLOCATION = 5, /* the system had no more memory */
    LACAS_REASON_BAD_START = 6,
    LACAS_REASON_BAD_GOAL = 7,
    LACAS_REASON_BAD_WORLD = 8, /* in files: no world has that index */
    LACAS_REASON_POINT_NOT_FINITE = 9,
    LACAS_REASON_SEGMENT_NOT_FINITE = 10,
    LACAS_REASON_COORDINATE_RANGE = 11,
    LACAS_REASON_TOO_LARGE = 12,
    LACAS_REASON_START_BLOCKED = 13, /* no_solution, since that end is inside an obstacle */
    LACAS_REASON_GOAL_BLOCKED = 14
} lacas_reason;

typedef enum lacas_algorithm {
    LACAS_ALGORITHM_AUTO = 0,
    LACAS_ALGORITHM_LACAS = 1,
    LACAS_ALGORITHM_LACAT = 2,
    LACAS_ALGORITHM_LACAS_STAR = 3,
    LACAS_ALGORITHM_LACAT_STAR = 4,
    LACAS_ALGORITHM_ASTAR = 5,
    LACAS_ALGORITHM_ASTAR_K = 6,
    LACAS_ALGORITHM_ASTAR_R = 7,
    LACAS_ALGORITHM_GBFS = 8,
    LACAS_ALGORITHM_GBFS_K = 9,
    LACAS_ALGORITHM_GBFS_R = 10,
    LACAS_ALGORITHM_DFS = 11,
    LACAS_ALGORITHM_DRRT = 12,
    LACAS_ALGORITHM_PE = 13,
    LACAS_ALGORITHM_RRT = 14,
    LACAS_ALGORITHM_RRT_CONNECT = 15,
    LACAS_ALGORITHM_INFORMED_RRT_STAR = 16
} lacas_algorithm;

/* The order in which LaCAS takes the successors of one batch. */
typedef enum lacas_order { LACAS_ORDER_SORTED = 0, LACAS_ORDER_RANDOM = 1 } lacas_order;

/* Which vector kernels run. Every choice gives the same results. */
typedef enum lacas_vector {
    LACAS_VECTOR_AUTO = 0,
    LACAS_VECTOR_PORTABLE = 1,
    LACAS_VECTOR_AVX2 = 2,
    LACAS_VECTOR_AVX512 = 3
} lacas_vector;

typedef enum lacas_oracle {
    LACAS_ORACLE_SEGMENTS = 0, /* a step that shares any point with a segment is blocked */
    LACAS_ORACLE_CALLBACK = 1, /* the caller's function decides */
    LACAS_ORACLE_GRID = 2      /* any-angle movement among blocked unit cells */
} lacas_oracle;

/* Returns 1 if the step between two locations is allowed, 0 if not, or a negative number to end
 * the search with LACAS_ERROR_ORACLE. The same question must always get the same answer. */
typedef int32_t lacas_connect_function(void *context, int64_t from, int64_t to);

/* Answers `count` steps from one location, as 1 or 0 in `allowed`. Returns 0, or a negative
 * number on failure. */
typedef int32_t lacas_connect_many_function(void *context, int64_t from, const int64_t *to,
                                            int64_t count, uint8_t *allowed);

/* Locations and their oracle. Start from lacas_default_world. */
typedef struct lacas_world {
    size_t struct_size;
    int32_t dimensions; /* coordinates per location; must be 2 */
    lacas_oracle oracle;
    const double *points; /* x y, x y, ... */
    int64_t point_count;

    /* LACAS_ORACLE_SEGMENTS */
    const double *segments; /* x1 y1 x2 y2, ... */
    int64_t segment_count;

    /* LACAS_ORACLE_GRID */
    const uint8_t *cells; /* row by row; non-zero is blocked */
    int64_t grid_height;
    int64_t grid_width;

    /* LACAS_ORACLE_CALLBACK */
    lacas_connect_function *connect;
    lacas_connect_many_function *connect_many; /* optional */
    bool symmetric;                            /* a step is allowed both ways or neither */
    void *context;
} lacas_world;

/* What a search found. The solver owns it, until its next call. */
typedef struct lacas_result {
    lacas_status status;
    lacas_reason reason;
    double cost;        /* NaN without a path */
    double lower_bound; /* no path is shorter; infinite for no_solution, NaN for invalid */
    double time;        /* seconds, with any structures that this search had to build */
    int64_t iterations;
    int64_t connect_calls; /* pairs decided, singly or in bulk */

    /* The same at the first path: NaN or -1 without one. */
    double first_cost;
    double first_time;
    int64_t first_iterations;
    int64_t first_connect_calls;

    int64_t path_length;
    const int64_t *path;       /* location indices; -1 for a sampled point */
    const double *path_points; /* x y, x y, ... */

    /* One entry for each improvement, the first path included. */
    int64_t trace_length;
    const double *trace_time;
    const double *trace_cost;
    const int64_t *trace_connect_calls;

    /* With `record_tree`: the search tree's edges, as parent x y, child x y. */
    int64_t tree_length;
    const double *tree_edges;
} lacas_result;

/* Called with each better path. Return false to stop the search. */
typedef bool lacas_improvement_function(void *context, const lacas_result *result);

/* Called as often as the time limit is checked. Return true to stop the search. */
typedef bool lacas_stop_function(void *context);

/* How to search. Start from lacas_default_options. */
typedef struct lacas_options {
    size_t struct_size;
    lacas_algorithm algorithm;
    lacas_vector vector;

    /* A search that reaches a limit returns its best path so far. */
    double time_limit; /* seconds; may be INFINITY */
    int64_t max_iterations;
    int64_t memory_limit; /* bytes of search structures; the world's own arrays do not count */

    int64_t batch_size; /* successors that LaCAS generates at a time */
    lacas_order order;
    bool reinsert;
    bool rolling;
    bool record_tree;

    int64_t neighbors; /* successors in astar-k and gbfs-k */
    double radius;     /* reach of astar-r and gbfs-r */
    double step;       /* longest step of the sampling planners */

    uint64_t seed;
    uint64_t stream; /* separates the random numbers of instances that share a seed */

    lacas_improvement_function *on_improvement; /* optional */
    lacas_stop_function *should_stop;           /* optional */
    void *context;                              /* passed to both */
} lacas_options;

/* One thread's scratch memory and the structures of its current world. */
typedef struct lacas_solver lacas_solver;

/* Fill in the first `size` bytes. Bindings call these; C and C++ use the `default` functions. */
LACAS_API void lacas_world_init(lacas_world *world, size_t size);
LACAS_API void lacas_options_init(lacas_options *options, size_t size);

/* An empty plane with the segments oracle. */
static inline lacas_world lacas_default_world(void) {
    lacas_world world;
    lacas_world_init(&world, sizeof world);
    return world;
}

/* `auto`, 30 seconds, 4 GiB, and the paper's parameters. */
static inline lacas_options lacas_default_options(void) {
    lacas_options options;
    lacas_options_init(&options, sizeof options);
    return options;
}

/* Returns NULL when out of memory. */
LACAS_API lacas_solver *lacas_solver_create(void);

/* Accepts NULL. */
LACAS_API void lacas_solver_destroy(lacas_solver *solver);

/* Chooses the world of the following searches, which share its k-d tree and other structures.
 * The arrays are borrowed: keep them unchanged while you search this world. */
LACAS_API lacas_error lacas_solver_set_world(lacas_solver *solver, const lacas_world *world);

/* Searches from `start` to `goal`. NULL options mean the defaults. Sets `*result` on LACAS_OK
 * and clears it otherwise. Allocates only when it needs more memory than earlier searches did. */
LACAS_API lacas_error lacas_solve(lacas_solver *solver, int64_t start, int64_t goal,
                                  const lacas_options *options, const lacas_result **result);

/* A sentence on the solver's last error. */
LACAS_API const char *lacas_solver_message(const lacas_solver *solver);

/* NULL if these options work with that oracle on this processor, or else a sentence on why not. */
LACAS_API const char *lacas_options_problem(const lacas_options *options, lacas_oracle type);

/* Names as files and flags spell them. Values count from 0; one past the last gives NULL. */
LACAS_API const char *lacas_status_name(int32_t status);
LACAS_API const char *lacas_reason_name(int32_t reason);
LACAS_API const char *lacas_algorithm_name(int32_t number);
LACAS_API const char *lacas_order_name(int32_t order);
LACAS_API const char *lacas_vector_name(int32_t vector);

/* The kernels that LACAS_VECTOR_AUTO picks on this processor. All lower values run too. */
LACAS_API lacas_vector lacas_best_vector(void);

/* The linked library's LACAS_VERSION. */
LACAS_API const char *lacas_version(void);

#ifdef __cplusplus
}
#endif

#endif
