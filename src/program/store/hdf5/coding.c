#include "program/store/hdf5/coding.h"

#include <math.h>

double coding_with_sign(const value_coding *coding, double value) {
    return coding->wrap == 0                        ? value
           : value < coding->lowest                 ? value + coding->wrap
           : value >= coding->lowest + coding->wrap ? value - coding->wrap
                                                    : value;
}

bool coding_is_packed(const value_coding *coding) {
    return coding->scale != 1 || coding->offset != 0;
}

static bool is_within(value_range range, double value) {
    return value >= range.least && value <= range.most;
}

static bool is_marked(const value_coding *coding, double stored) {
    bool marked = false;
    for (int32_t i = 0; i < coding->mark_count; i++) {
        marked |= stored == coding->marks[i];
    }
    return marked;
}

static double unpack(const value_coding *coding, double stored) {
    if (!coding_is_packed(coding)) {
        return stored;
    }
    if (coding->in_single) {
        const float scaled = (float)stored * (float)coding->scale;
        return scaled + (float)coding->offset;
    }
    return stored * coding->scale + coding->offset;
}

void coding_decode(const value_coding *coding, double *values, int64_t count) {
    for (int64_t i = 0; coding->is_active && i < count; i++) {
        const double stored = coding_with_sign(coding, values[i]);
        const double value = unpack(coding, stored);
        const bool present = stored != coding->default_fill && !is_marked(coding, stored) &&
                             is_within(coding->stored_range, stored) &&
                             is_within(coding->unpacked_range, value);
        values[i] = present ? value : NAN;
    }
}

static bool lies_in(value_range inner, value_range outer) {
    return inner.least >= outer.least && inner.most <= outer.most;
}

bool coding_take_in(value_coding *decoded, const value_coding *stored) {
    /* Sources without attributes leave it all to the dataset that gathers them. */
    if (!stored->is_active) {
        return true;
    }
    if (isnan(decoded->default_fill) && !isnan(stored->default_fill)) {
        decoded->default_fill = stored->default_fill;
        decoded->is_active = true;
    }
    bool fits = (!coding_is_packed(stored) ||
                 (stored->scale == decoded->scale && stored->offset == decoded->offset)) &&
                (stored->wrap == 0 || stored->wrap == decoded->wrap) &&
                lies_in(decoded->stored_range, stored->stored_range) &&
                lies_in(decoded->unpacked_range, stored->unpacked_range);
    for (int32_t i = 0; i < stored->mark_count; i++) {
        fits &= is_marked(decoded, stored->marks[i]);
    }
    return fits;
}
