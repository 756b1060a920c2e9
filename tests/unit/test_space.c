/* Distances and bounds in any dimension, against integers. */
#include "lattice.h"
#include "solver/search/world.h"

#include <float.h>

static void check_within(random_source *random) {
    const int32_t dimensions = lattice_dimensions(random);
    lattice *made = lattice_create(random, 2 + random_below(random, 8), dimensions);
    lattice_limit_steps(random, made);
    bool is_right = true;
    for (int32_t pair = 0; pair < made->count * made->count; pair++) {
        const int32_t from = pair / made->count;
        const int32_t to = pair % made->count;
        const double *a = made->world.points + from * dimensions;
        const double *b = made->world.points + to * dimensions;
        const bool expected = lattice_allows(made, from, to);
        is_right &= space_is_within(a, b, dimensions, made->max_step) == expected &&
                    space_is_within_exactly(a, b, dimensions, made->max_step) == expected;
    }
    CU_ASSERT(is_right);
    lattice_free(made);
}

TEST(a_step_is_within_a_length_as_in_integers) {
    for_all_cases(1500, check_within);
}

TEST(a_step_is_within_a_length_at_the_ends_of_the_range) {
    const double tiny = LACAS_MIN_COORDINATE;
    const double least = nextafter(tiny, 1) - tiny;
    const double a[] = {tiny, 0, 0};
    const double b[] = {tiny + least, 0, 0};
    CU_ASSERT(space_is_within(a, b, 3, least) && !space_is_within(a, b, 3, nextafter(least, 0)));
    CU_ASSERT(space_is_within(a, a, 3, DBL_TRUE_MIN) && !space_is_within(a, b, 3, DBL_TRUE_MIN));
    /* Their difference rounds to the length, from above and from below. */
    const double far = LACAS_MAX_COORDINATE;
    CU_ASSERT(!space_is_within(a, (double[]){-far, 0, 0}, 3, far));
    CU_ASSERT(space_is_within(a, (double[]){far, 0, 0}, 3, far));
    double low[LACAS_MAX_DIMENSIONS];
    double high[LACAS_MAX_DIMENSIONS];
    for (int32_t axis = 0; axis < LACAS_MAX_DIMENSIONS; axis++) {
        low[axis] = -far;
        high[axis] = far;
    }
    CU_ASSERT(space_is_within(low, high, 64, 16 * far) && space_is_within(low, high, 64, DBL_MAX) &&
              space_is_within(low, high, 64, INFINITY));
    CU_ASSERT(!space_is_within(low, high, 64, nextafter(16 * far, 0)));
}

static lacas_reason measure(const lattice *made, lacas_vector vector, extent *span) {
    deadline timer = {.due = INFINITY};
    return world_measure_space(made->world.points, made->count, made->dimensions,
                               LACAS_REASON_POINT_NOT_FINITE, span, kernels_for(vector), &timer);
}

static void check_span(const lattice *made, const extent *span) {
    for (int32_t axis = 0; axis < made->dimensions; axis++) {
        int64_t low = made->side;
        int64_t high = 0;
        for (int32_t i = 0; i < made->count; i++) {
            low = min_int64(low, lattice_spot(made, i)[axis]);
            high = max_int64(high, lattice_spot(made, i)[axis]);
        }
        CU_ASSERT(span->low[axis] == lattice_place(made, low) &&
                  span->high[axis] == lattice_place(made, high));
    }
}

static void check_measure(random_source *random) {
    static const double faults[] = {NAN, INFINITY, -INFINITY, 2e150, -2e150, 9e-131, -5e-324};
    const int32_t dimensions = lattice_dimensions(random);
    lattice *made = lattice_create(random, 1 + random_below(random, 20), dimensions);
    const int32_t values = made->count * dimensions;
    extent span;
    FOR_EACH_VECTOR(vector) {
        CU_ASSERT_EQUAL(measure(made, vector, &span), LACAS_REASON_FINISHED);
        check_span(made, &span);
    }
    const double fault = faults[random_below(random, COUNT_OF(faults))];
    const int32_t at = random_below(random, 3) == 0 ? values - 1 : random_below(random, values);
    ((double *)made->world.points)[at] = fault;
    FOR_EACH_VECTOR(vector) {
        CU_ASSERT_EQUAL(measure(made, vector, &span), isfinite(fault)
                                                          ? LACAS_REASON_COORDINATE_RANGE
                                                          : LACAS_REASON_POINT_NOT_FINITE);
    }
    lattice_free(made);
}

TEST(measuring_finds_the_span_and_any_bad_coordinate) {
    for_all_cases(400, check_measure);
}
