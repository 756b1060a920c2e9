#include "harness.h"

#include <CUnit/Basic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TESTS = 256 };

static CU_TestInfo tests[MOST_TESTS];
static int32_t test_count;

_Atomic int64_t allocations_made;
int64_t allocations_until_failure = -1;

void *__real_realloc(void *old, size_t size);
void *__wrap_realloc(void *old, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);
void *__wrap_aligned_alloc(size_t alignment, size_t size);
void *__real_malloc(size_t size);
void *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__wrap_calloc(size_t count, size_t size);

static bool may_allocate(void) {
    allocations_made++;
    return allocations_until_failure < 0 || allocations_until_failure-- > 0;
}

void *__wrap_realloc(void *old, size_t size) {
    return may_allocate() ? __real_realloc(old, size) : NULL;
}

void *__wrap_aligned_alloc(size_t alignment, size_t size) {
    return may_allocate() ? __real_aligned_alloc(alignment, size) : NULL;
}

void *__wrap_malloc(size_t size) {
    return may_allocate() ? __real_malloc(size) : NULL;
}

void *__wrap_calloc(size_t count, size_t size) {
    return may_allocate() ? __real_calloc(count, size) : NULL;
}

void harness_add(const char *name, void (*run)(void)) {
    tests[test_count++] = (CU_TestInfo){name, run};
}

void *require(void *pointer) {
    if (pointer == NULL) {
        (void)fputs("a test could not be set up\n", stderr);
        abort();
    }
    return pointer;
}

static double setting(const char *name, double otherwise) {
    const char *text = getenv(name);
    return text != NULL ? strtod(text, NULL) : otherwise;
}

void for_all_cases(int32_t cases, void (*check)(random_source *random)) {
    const uint32_t failures = CU_get_number_of_failures();
    const uint64_t seed = (uint64_t)setting("LACAS_TEST_SEED", 1);
    for (int32_t i = 0; i + 0.5 <= cases * setting("LACAS_TEST_EFFORT", 1); i++) {
        random_source random = random_seeded(seed, (uint64_t)i);
        check(&random);
        if (CU_get_number_of_failures() > failures) {
            (void)printf("(case %d) ", i);
            return;
        }
    }
}

/* An argument runs only the tests whose names contain it. */
int main(int count, char **words) {
    if (CU_initialize_registry() != CUE_SUCCESS) {
        return 1;
    }
    CU_pSuite suite = require(CU_add_suite("solver", NULL, NULL));
    for (int32_t i = 0; i < test_count; i++) {
        if (count < 2 || strstr(tests[i].pName, words[1]) != NULL) {
            require(CU_add_test(suite, tests[i].pName, tests[i].pTestFunc));
        }
    }
    CU_basic_set_mode(CU_BRM_VERBOSE);
    const bool passed = CU_basic_run_tests() == CUE_SUCCESS && CU_get_number_of_failures() == 0 &&
                        CU_get_number_of_tests_run() > 0;
    CU_cleanup_registry();
    return !passed;
}
