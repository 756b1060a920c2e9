#include "program/store/hdf5/sample.h"

#include "program/support/hash.h"
#include "solver/base/numbers.h"

enum { SAMPLES = 4, SAMPLE_ROWS = 64 };

bool sample_matrix(matrix *table, uint64_t *hash, failure *why) {
    /* A stack is read in whole layers. */
    const int64_t unit = table->layers > 0 ? table->rows / table->layers : 1;
    const int64_t count = table->layers > 0 ? unit : min_int64(table->rows, SAMPLE_ROWS);
    /* A sample may fall on a world that nobody wrote and no instance uses. */
    const bool was_strict = table->data.must_be_written;
    table->data.must_be_written = false;
    buffer values = {0};
    bool ok =
        buffer_extend(&values, count * table->width, sizeof(double)) != NULL || FAIL_MEMORY(why);
    *hash = hash_number(*hash, table->rows);
    for (int64_t i = 0; ok && count > 0 && i < SAMPLES; i++) {
        ok = matrix_read(table, (table->rows - count) / unit * i / (SAMPLES - 1) * unit, count,
                         values.data, why);
        *hash = ok ? hash_bytes(*hash, values.data, values.size) : 0;
    }
    table->data.must_be_written = was_strict;
    buffer_free(&values);
    return ok;
}

bool sample_column(column *list, uint64_t *hash, failure *why) {
    const int64_t count = min_int64(list->data.size, SAMPLE_ROWS);
    bool ok = true;
    *hash = hash_number(*hash, list->data.size);
    for (int64_t i = 0; ok && i < SAMPLES * count; i++) {
        int64_t value = 0;
        ok = column_index(list, (list->data.size - count) * (i / count) / (SAMPLES - 1) + i % count,
                          count, &value, why);
        *hash = hash_number(*hash, value);
    }
    return ok;
}
