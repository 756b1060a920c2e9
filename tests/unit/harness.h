/* Registers tests with CUnit, and seeds the property tests. */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include "lacas.h"
#include "solver/base/random.h"

#include <CUnit/CUnit.h>

void harness_add(const char *name, void (*run)(void));

#define TEST(name)                                                                                 \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void add_##name(void) {                                    \
        harness_add(#name, name);                                                                  \
    }                                                                                              \
    static void name(void)

/* Runs a check on seeded cases until one fails, and then names that case. LACAS_TEST_SEED picks
 * other cases, and LACAS_TEST_EFFORT multiplies their number. */
void for_all_cases(int32_t cases, void (*check)(random_source *random));

/* Ends the whole run: nothing after a failed set-up would mean anything. */
void *require(void *pointer);

#define FOR_EACH_VECTOR(vector)                                                                    \
    for (lacas_vector vector = LACAS_VECTOR_PORTABLE; (vector) <= lacas_best_vector(); (vector)++)

/* The build routes the allocation functions through these counters. */
extern _Atomic int64_t allocations_made;
extern int64_t allocations_until_failure; /* negative for never */

#endif
