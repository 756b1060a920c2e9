/* One world and its queries, as an importer collects them. */
#ifndef LACAS_IMPORT_PROBLEM_H
#define LACAS_IMPORT_PROBLEM_H

#include "lacas.h"
#include "program/store/results/matrix_labels.h"
#include "program/support/attributes.h"
#include "program/support/failure.h"
#include "solver/base/buffer.h"
#include "solver/geometry/point.h"

typedef struct query {
    int64_t start, goal;
} query;

/* What the tables so far have said about their coordinates. Each text may be NULL. */
typedef struct axes_seen {
    const char *unit, *unit_path; /* the first that was named */
    const char *y_first_path;
    const char *unnamed_path, *unnamed_flag; /* a table whose columns are taken in their order */
    const char *degrees_path;                /* the first that is in degrees, or looks so */
    bool is_sure_of_degrees, noted_units;
} axes_seen;

typedef struct problem {
    lacas_world
        world; /* its oracle, dimensions and a grid's sides; problem_world adds the arrays */
    buffer points;
    buffer queries; /* their ends: start, goal, start, goal..., or a matrix's sources and then its
                       targets */
    matrix_labels matrix;
    buffer obstacles; /* segments, the walls among polygons, boxes, or a grid's cells */
    buffer vertices, ring_offsets, polygon_offsets; /* see problem_polygons.h */
    buffer names;                                   /* empty, or a string for each query */
    bool names_are_extra; /* they come from a column other than `name` or `label` */
    buffer ids;           /* empty, or a string for each of the first locations */
    int32_t id_list;      /* which of the points' kept columns those are */
    axes_seen axes;
    attributes root; /* for the instance file */
    failure remark;  /* for the end of the closing line */
    buffer notes;    /* see support/notes.h */
} problem;

problem problem_create(void);

/* With the arrays as they are now. */
lacas_world problem_world(const problem *made);

static inline int64_t problem_end_count(const problem *made) {
    return (int64_t)(made->queries.size / sizeof(int64_t));
}

/* The location of an entry of `queries`. */
static inline int64_t problem_end(const problem *made, int64_t end) {
    return ((const int64_t *)made->queries.data)[end];
}

int64_t problem_query_count(const problem *made);

/* Those of a matrix go source by source. */
query problem_query(const problem *made, int64_t index);

/* Adds to `queries` from coordinates. An end that is no location yet becomes one, after the others
 * and in order of first use. */
bool problem_add_ends_at(problem *made, const double *ends, int64_t count, failure *why);

/* For `count` queries: start, goal, start, goal... */
static inline bool problem_add_queries_at(problem *made, const double *ends, int64_t count,
                                          failure *why) {
    return problem_add_ends_at(made, ends, 2 * count, why);
}

void problem_free(problem *made);

#endif
