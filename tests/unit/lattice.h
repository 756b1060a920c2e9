/* Random worlds in any dimension, full of ties and duplicates, and their reference. They are made
 * in integers, and then shifted and scaled into doubles without rounding. */
#ifndef TESTS_LATTICE_H
#define TESTS_LATTICE_H

#include "harness.h"

typedef struct lattice lattice;

/* Whether the obstacles allow a step, however long. */
typedef bool lattice_rule(const lattice *made, int32_t from, int32_t to);

/* What the callback oracle was asked in the last search. */
typedef struct lattice_questions {
    uint8_t *asked;   /* by from * count + to */
    int64_t pairs;    /* with repeats */
    int64_t batches;  /* calls of any of its functions */
    int64_t repeats;  /* in a symmetric world, of either direction */
    int64_t too_long; /* about steps beyond `max_step` */
} lattice_questions;

struct lattice {
    int64_t *spots; /* location by location; from 0 to `side`, which is below 2^28 */
    int32_t count, dimensions;
    int32_t start, goal;
    int64_t side, unit; /* most coordinates are multiples of the unit */
    int64_t shift;
    double scale;
    lacas_world world;

    lattice_rule *rule; /* NULL allows every step */
    void *obstacles;    /* for a rule of the test's own; freed with the lattice */
    uint64_t seed;      /* of the callback's rule */
    lattice_questions questions;

    double max_step;
    int64_t longest_squared; /* the same in the integers of `spots` */
    double optimum;          /* set by lattice_solve */
};

/* One of 2, 3, 4, 7 and 64, or now and then any other. */
int32_t lattice_dimensions(random_source *random);

/* Locations and ends, with steps of any length. It still needs an oracle. */
lattice *lattice_create(random_source *random, int32_t count, int32_t dimensions);
void lattice_free(lattice *made);

static inline const int64_t *lattice_spot(const lattice *made, int32_t location) {
    return made->spots + (int64_t)location * made->dimensions;
}

static inline double lattice_place(const lattice *made, int64_t coordinate) {
    return (double)(coordinate + made->shift) * made->scale;
}

int64_t lattice_squared(const lattice *made, int32_t from, int32_t to);

/* An oracle of walls with doors and of steps forbidden at random, which records its questions. It
 * sets `connect`, and often `connect_many`. A test may add lattice_ask_pairs. */
void lattice_use_callback(random_source *random, lattice *made, bool symmetric);
lacas_connect_pairs_function lattice_ask_pairs;

/* Sets `max_step` to the distance of two locations, or to a double next to that. */
void lattice_limit_steps(random_source *random, lattice *made);

/* By the rule and by `max_step`. */
bool lattice_allows(const lattice *made, int32_t from, int32_t to);

/* Dijkstra over all pairs. Call it again after changing the ends, the rule or the limit. */
void lattice_solve(lattice *made);

/* The defaults with the lattice's `max_step`, and without a time limit. */
lacas_options lattice_options(const lattice *made, lacas_algorithm algorithm);

/* Searches with fresh `questions`, and asserts that none was about too long a step. */
const lacas_result *lattice_search(lattice *made, const lacas_options *options);

/* The same on every vector path, and asserts that they agree. */
const lacas_result *lattice_search_everywhere(lattice *made, lacas_options options);

/* Asserts that the path is allowed and that every claim is true. Needs lattice_solve. */
void lattice_check_result(const lattice *made, const lacas_result *result);

/* The same, and that the search proved that there is no path, or the optimum, or else its gap. */
void lattice_check_proved(const lattice *made, const lacas_result *result, double gap);

#endif
