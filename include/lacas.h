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

#define LACAS_VERSION "0.2.0"

/* The most locations, segments, vertices, boxes or grid cells in one world, and the longest side of
 * a grid. Among polygons, the ends of segments count as vertices. */
#define LACAS_MAX_POINTS 100000000
#define LACAS_MAX_SEGMENTS 100000000
#define LACAS_MAX_VERTICES 100000000
#define LACAS_MAX_BOXES 100000000
#define LACAS_MAX_CELLS 1000000000
#define LACAS_MAX_GRID_SIDE 1000000

/* The most coordinates of a location. Segments, grids and polygons lie in the plane. */
#define LACAS_MAX_DIMENSIONS 64

/* Geometry is exact for coordinates that are zero or whose magnitude lies in this range. */
#define LACAS_MIN_COORDINATE 1e-130
#define LACAS_MAX_COORDINATE 1e150

/* Turns off `max_iterations` or `memory_limit`. */
#define LACAS_NO_LIMIT INT64_MAX

/* Why a call failed. An unsolvable or invalid instance is a result, not an error. */
typedef enum lacas_error {
    LACAS_OK = 0,
    LACAS_ERROR_ARGUMENT = 1, /* see lacas_solver_message */
    LACAS_ERROR_ORACLE = 2,   /* the callback oracle reported a failure */
    LACAS_ERROR_MEMORY = 3    /* never from lacas_solve, whose result has a reason for it */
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
    LACAS_REASON_GOAL_BLOCKED = 14,
    LACAS_REASON_VERTEX_NOT_FINITE = 15,
    LACAS_REASON_BAD_OFFSETS = 16, /* of rings or polygons */
    LACAS_REASON_GAP = 17,         /* the path is within `gap` of the lower bound */
    LACAS_REASON_BOX_NOT_FINITE = 18,
    LACAS_REASON_BOX_INVERTED = 19 /* its low corner is above its high one along some axis */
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
    LACAS_ORACLE_GRID = 2,     /* any-angle movement among blocked unit cells */
    LACAS_ORACLE_POLYGONS = 3, /* a step may touch polygons and walls, but not enter or cross */
    LACAS_ORACLE_BOXES = 4     /* a step that shares any point with a box is blocked */
} lacas_oracle;

/* Returns 1 if the step between two locations is allowed, 0 if not, or a negative number to end
 * the search with LACAS_ERROR_ORACLE. The same question must always get the same answer. */
typedef int32_t lacas_connect_function(void *context, int64_t from, int64_t to);

/* Answers `count` steps from one location, as 1 or 0 in `allowed`. Returns 0, or a negative
 * number on failure. */
typedef int32_t lacas_connect_many_function(void *context, int64_t from, const int64_t *to,
                                            int64_t count, uint8_t *allowed);

/* Answers the `count` steps from `from[i]` to `to[i]` likewise. `auto` gathers large batches for
 * it, and so asks about somewhat more pairs. */
typedef int32_t lacas_connect_pairs_function(void *context, const int64_t *from, const int64_t *to,
                                             int64_t count, uint8_t *allowed);

/* Locations and their oracle. Start from lacas_default_world. */
typedef struct lacas_world {
    size_t struct_size;
    int32_t dimensions; /* coordinates per location; more than 2 only with boxes or a callback */
    lacas_oracle oracle;
    const double *points; /* location by location: x y, x y, ... in the plane */
    int64_t point_count;

    /* LACAS_ORACLE_SEGMENTS, and the walls of LACAS_ORACLE_POLYGONS */
    const double *segments; /* x1 y1 x2 y2, ... */
    int64_t segment_count;

    /* LACAS_ORACLE_GRID */
    const uint8_t *cells; /* row by row; non-zero is blocked */
    int64_t grid_height;
    int64_t grid_width;

    /* LACAS_ORACLE_CALLBACK, which needs `connect` or `connect_pairs` */
    lacas_connect_function *connect;
    lacas_connect_many_function *connect_many; /* optional */
    bool symmetric;                            /* a step is allowed both ways or neither */
    void *context;

    /* LACAS_ORACLE_POLYGONS, nested as in GeoArrow. A point is in a polygon if an odd number of its
     * rings hold it, and a ring without vertices holds the whole plane. Rings may be open or
     * closed, run either way, overlap and cross. */
    const double *vertices; /* x y, x y, ... */
    int64_t vertex_count;
    const int64_t *ring_offsets; /* ring_count + 1 of them, from 0 to vertex_count */
    int64_t ring_count;
    const int64_t *polygon_offsets; /* polygon_count + 1 of them, from 0 to ring_count */
    int64_t polygon_count;

    /* LACAS_ORACLE_BOXES */
    const double *boxes; /* box by box: the low corner, then the high one */
    int64_t box_count;

    /* LACAS_ORACLE_CALLBACK */
    lacas_connect_pairs_function *connect_pairs;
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
    const double *path_points; /* with the world's dimensions */

    /* One entry for each improvement, the first path included. */
    int64_t trace_length;
    const double *trace_time;
    const double *trace_cost;
    const int64_t *trace_connect_calls;

    /* With `record_tree`: the search tree's edges, each as its parent's coordinates and then its
     * child's. */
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

    bool omit_path; /* the result has its cost, and a path_length of 0 */

    double gap;      /* stop once cost <= (1 + gap) * lower_bound */
    double max_step; /* longer steps are forbidden, and the oracle is not asked; may be INFINITY */
} lacas_options;

/* What `auto` keeps for the queries of a shared world. Each includes those before it, and all give
 * exact answers. */
typedef enum lacas_index {
    LACAS_INDEX_AUTO = 0, /* as much as the plan's queries repay */
    LACAS_INDEX_NONE = 1,
    LACAS_INDEX_GRAPH = 2,     /* which steps are allowed, as searches find them out */
    LACAS_INDEX_LANDMARKS = 3, /* distances from a few places, as lower bounds */
    LACAS_INDEX_LABELS = 4     /* hub labels, which answer without a search */
} lacas_index;

/* The work that a shared world is for. Start from lacas_default_plan. */
typedef struct lacas_plan {
    size_t struct_size;
    int64_t query_count;
    int64_t start_count, goal_count; /* how many differ; 0 if that is not known */
    lacas_index index;               /* a smaller one is taken if this one cannot be had */
    int64_t index_limit;             /* bytes */
} lacas_plan;

/* What a shared world has built. */
typedef struct lacas_shared_report {
    lacas_index index; /* LACAS_INDEX_AUTO until it is ready */
    int64_t bytes;
    double time; /* seconds */
} lacas_shared_report;

/* The large structures of one world, which any number of solvers use at once. */
typedef struct lacas_shared lacas_shared;

/* One thread's scratch memory and the structures of its current world. */
typedef struct lacas_solver lacas_solver;

/* Fill in the first `size` bytes. Bindings call these; C and C++ use the `default` functions. */
LACAS_API void lacas_world_init(lacas_world *world, size_t size);
LACAS_API void lacas_options_init(lacas_options *options, size_t size);
LACAS_API void lacas_plan_init(lacas_plan *plan, size_t size);

/* An empty plane with the segments oracle. */
static inline lacas_world lacas_default_world(void) {
    lacas_world world;
    lacas_world_init(&world, sizeof world);
    return world;
}

/* `auto`, 30 seconds, 4 GiB, no gap, steps of any length, and the paper's parameters. */
static inline lacas_options lacas_default_options(void) {
    lacas_options options;
    lacas_options_init(&options, sizeof options);
    return options;
}

/* One query, LACAS_INDEX_AUTO and 2 GiB. */
static inline lacas_plan lacas_default_plan(void) {
    lacas_plan plan;
    lacas_plan_init(&plan, sizeof plan);
    return plan;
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

/* The points of the solver's world at which a shortest path can bend, as x y, x y, ... With them
 * among the locations, `optimal` is the shortest path in the plane. For grids and polygons. The
 * solver owns the array, until its next call. */
LACAS_API lacas_error lacas_solver_corners(lacas_solver *solver, const double **corners,
                                           int64_t *count);

/* Says, as 1 or 0 in `is_free`, whether a path could end at each of `count` points. They need not
 * be locations. For grids, polygons and boxes. */
LACAS_API lacas_error lacas_solver_test_points(lacas_solver *solver, const double *points,
                                               int64_t count, uint8_t *is_free);

/* Builds nothing yet. Returns NULL when out of memory, or if the plan is not valid. */
LACAS_API lacas_shared *lacas_shared_create(const lacas_plan *plan);

/* Accepts NULL. Its solvers must be given another world before they search again. */
LACAS_API void lacas_shared_destroy(lacas_shared *shared);

/* Lets the solver use `shared` for its current world, which must have the same arrays in every
 * solver that does so. Returns once the index is ready: the first caller builds it for `options`,
 * and any others help meanwhile. If that takes longer than the time limits of all the queries, or
 * `should_stop` says so, a smaller index serves. */
LACAS_API lacas_error lacas_solver_share(lacas_solver *solver, lacas_shared *shared,
                                         const lacas_options *options);

/* Adds starts and goals that are no locations, and keeps the shared world's index. They are copied,
 * are numbered on from `*first`, and last until the solver is given a world or shares one again.
 * They need `auto` without a `max_step`, and no path passes through them. LACAS_ERROR_ARGUMENT if
 * the world has no index, or one that does not reach them: then they must be made locations. */
LACAS_API lacas_error lacas_solver_add_ends(lacas_solver *solver, const double *points,
                                            int64_t count, int64_t *first);

LACAS_API lacas_shared_report lacas_shared_describe(const lacas_shared *shared);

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
LACAS_API const char *lacas_index_name(int32_t index);

/* The kernels that LACAS_VECTOR_AUTO picks on this processor. All lower values run too. */
LACAS_API lacas_vector lacas_best_vector(void);

/* The linked library's LACAS_VERSION. */
LACAS_API const char *lacas_version(void);

#ifdef __cplusplus
}
#endif

#endif
