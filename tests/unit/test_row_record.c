/* Packed rows that are damaged behind a sound checksum. The sanitizers watch for stray reads. */
#include "harness.h"
#include "program/store/journal/row_record.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST = 12 };

static int64_t any_number(random_source *random) {
    return (int64_t)random_bits(random) >> random_below(random, 64);
}

static void check_row(random_source *random) {
    int64_t numbers[LONGEST];
    const double reals[LACAS_MAX_DIMENSIONS * LONGEST] = {0};
    for (int32_t i = 0; i < LONGEST; i++) {
        numbers[i] = any_number(random);
    }
    const int32_t dimensions =
        2 + random_below(random, 2) * random_below(random, LACAS_MAX_DIMENSIONS - 1);
    const result_row row = {.dimensions = dimensions,
                            .name = random_below(random, 2) ? "a name" : NULL,
                            .result = {.iterations = any_number(random),
                                       .path_length = random_below(random, LONGEST),
                                       .path = numbers,
                                       .path_points = random_below(random, 2) ? reals : NULL,
                                       .trace_length = random_below(random, 3),
                                       .trace_time = reals,
                                       .trace_cost = reals,
                                       .trace_connect_calls = numbers},
                            .labels = {.end_ids = {"a\0b", 4}}};
    buffer packed = {0};
    CU_ASSERT(row_record_encode(&row, -1, random_below(random, 2), &packed));
    const size_t size =
        random_below(random, 2) ? packed.size : 1 + random_bits(random) % packed.size;
    const buffer payload = {require(calloc(size + RECORD_SLACK, 1)), size};
    const int32_t changes = random_below(random, 4);
    memcpy(payload.data, packed.data, size);
    for (int32_t i = 0; i < changes; i++) {
        ((uint8_t *)payload.data)[random_bits(random) % size] = (uint8_t)any_number(random);
    }
    decoded_row out = {0};
    size_t cursor = 0;
    int64_t next = 0;
    const record_outcome outcome = row_record_decode(&payload, &cursor, &next, &out);
    CU_ASSERT(outcome == RECORD_DAMAGED || cursor <= size);
    CU_ASSERT(changes > 0 || (outcome == RECORD_READ) == (size == packed.size));
    if (changes == 0 && outcome == RECORD_READ) {
        const lacas_result *found = &out.row.result;
        CU_ASSERT(out.row.dimensions == dimensions && found->iterations == row.result.iterations &&
                  found->path_length == row.result.path_length);
        CU_ASSERT(memcmp(found->path, numbers, (size_t)found->path_length * sizeof *numbers) == 0);
    }
    buffer_free(&out.arrays);
    buffer_free(&packed);
    free(payload.data);
}

TEST(a_packed_row_is_read_back_or_refused) {
    for_all_cases(50000, check_row);
}
