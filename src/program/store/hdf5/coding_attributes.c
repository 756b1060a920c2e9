/* Reads a dataset's coding from its attributes. */
#include "program/store/hdf5/coding.h"

#include "program/store/hdf5/netcdf.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

/* netCDF's default fill for floats and doubles. */
#define REAL_FILL 0x1.ep122

typedef struct number_type {
    bool is_real, is_signed;
    size_t size;
} number_type;

typedef struct numeric_attribute {
    double values[MOST_MARKS];
    int32_t count; /* 0 if it is absent */
    number_type type;
} numeric_attribute;

/* One call of coding_read. */
typedef struct coding_reader {
    value_coding *coding;
    hid_t handle;
    number_type stored;
    failure *cause;
} coding_reader;

static const value_coding plain = {.default_fill = NAN,
                                   .stored_range = {-INFINITY, INFINITY},
                                   .unpacked_range = {-INFINITY, INFINITY},
                                   .scale = 1};

static number_type describe_type(hid_t type) {
    const bool is_real = H5Tget_class(type) == H5T_FLOAT;
    return (number_type){is_real, is_real || H5Tget_sign(type) == H5T_SGN_2, H5Tget_size(type)};
}

static bool is_single(number_type type) {
    return type.is_real && type.size == sizeof(float);
}

/* A text that is no number, such as "NA", gives NaN. */
static bool read_text_number(hid_t opened, double *value) {
    buffer text = {0};
    const bool ok = hdf5_read_texts(opened, -1, 1, &text);
    char *end = NULL;
    const double number = ok ? strtod(text.data, &end) : NAN;
    *value = ok && end != text.data && *end == '\0' ? number : NAN;
    buffer_free(&text);
    return ok;
}

static bool read_numbers(const coding_reader *self, const char *name, int32_t least, int32_t most,
                         numeric_attribute *found) {
    *found = (numeric_attribute){0};
    if (H5Aexists(self->handle, name) == 0) {
        return true;
    }
    const hid_t opened = H5Aopen(self->handle, name, H5P_DEFAULT);
    const hid_t space = H5Aget_space(opened);
    const hid_t type = H5Aget_type(opened);
    const hssize_t count = H5Sget_simple_extent_npoints(space);
    const bool ok = count == 0 || (count >= least && count <= most &&
                                   (H5Tget_class(type) == H5T_STRING
                                        ? count == 1 && read_text_number(opened, found->values)
                                        : H5Aread(opened, H5T_NATIVE_DOUBLE, found->values) >= 0));
    found->count = (int32_t)count;
    found->type = describe_type(type);
    hdf5_release(type);
    hdf5_release(space);
    hdf5_release(opened);
    return ok || FAIL(self->cause, "has an attribute '%s' that is not %s%d number%s", name,
                      least < most ? "up to " : "", most, most > 1 ? "s" : "");
}

/* An attribute's number as the dataset would hold it. */
static double as_stored(const coding_reader *self, const numeric_attribute *found, int32_t index) {
    const double value = found->values[index];
    if (is_single(self->stored) && fabs(value) <= FLT_MAX) {
        return (float)value;
    }
    return found->type.size == self->stored.size ? coding_with_sign(self->coding, value) : value;
}

static void read_sign(const coding_reader *self) {
    const bool is_signed = self->stored.is_signed;
    if (!self->stored.is_real &&
        hdf5_attribute_starts(self->handle, "_Unsigned", is_signed ? "true" : "false")) {
        self->coding->wrap = ldexp(1, (int)self->stored.size * CHAR_BIT);
        self->coding->lowest = is_signed ? 0 : -self->coding->wrap / 2;
    }
}

static bool read_packing(const coding_reader *self) {
    value_coding *coding = self->coding;
    numeric_attribute scale;
    numeric_attribute offset;
    if (!read_numbers(self, "scale_factor", 1, 1, &scale) ||
        !read_numbers(self, "add_offset", 1, 1, &offset)) {
        return false;
    }
    coding->scale = scale.count > 0 ? scale.values[0] : 1;
    coding->offset = offset.values[0];
    coding->in_single = (scale.count == 0 || is_single(scale.type)) &&
                        (offset.count == 0 || is_single(offset.type)) &&
                        (is_single(self->stored) || self->stored.size <= sizeof(int16_t));
    return (isfinite(coding->scale) && coding->scale != 0 && isfinite(coding->offset)) ||
           FAIL(self->cause, "cannot be unpacked with scale_factor %g and add_offset %g",
                coding->scale, coding->offset);
}

static bool read_marks(const coding_reader *self, const char *name, int32_t most) {
    value_coding *coding = self->coding;
    numeric_attribute found;
    const bool ok = read_numbers(self, name, 1, most, &found);
    for (int32_t i = 0; ok && i < found.count; i++) {
        coding->states_missing = true;
        if (!isnan(found.values[i])) {
            coding->marks[coding->mark_count++] = as_stored(self, &found, i);
        }
    }
    return ok;
}

/* A bound is in stored units, unless it is a real number beside packed integers. */
static bool read_bounds(const coding_reader *self, const char *name, bool lower, bool upper) {
    value_coding *coding = self->coding;
    numeric_attribute found;
    const bool ok = read_numbers(self, name, lower + upper, lower + upper, &found);
    if (ok && found.count > 0) {
        const bool unpacked =
            coding_is_packed(coding) && found.type.is_real && !self->stored.is_real;
        value_range *range = unpacked ? &coding->unpacked_range : &coding->stored_range;
        const double first = unpacked ? found.values[0] : as_stored(self, &found, 0);
        const double last =
            unpacked ? found.values[found.count - 1] : as_stored(self, &found, found.count - 1);
        range->least = lower ? fmax(range->least, first) : range->least;
        range->most = upper ? fmin(range->most, last) : range->most;
        coding->states_missing = true;
    }
    return ok;
}

bool coding_chosen_fill(hid_t handle, double *fill) {
    const hid_t settings = H5Dget_create_plist(handle);
    H5D_fill_value_t state = H5D_FILL_VALUE_UNDEFINED;
    const bool chosen = H5Pfill_value_defined(settings, &state) >= 0 &&
                        state == H5D_FILL_VALUE_USER_DEFINED &&
                        H5Pget_fill_value(settings, H5T_NATIVE_DOUBLE, fill) >= 0;
    hdf5_release(settings);
    return chosen;
}

static double default_fill_of(number_type type) {
    if (type.is_real) {
        return REAL_FILL;
    }
    /* The 64-bit ones lie one further in, which a double cannot tell. */
    const double span = ldexp(1, (int)type.size * CHAR_BIT);
    return type.is_signed ? 1 - span / 2 : span - 1;
}

/* Bytes have too few values to spare one, unless the file really is filled with it. */
static void read_default_fill(const coding_reader *self) {
    const double usual = default_fill_of(self->stored);
    double chosen = 0;
    const bool is_filled = coding_chosen_fill(self->handle, &chosen) && chosen == usual;
    if (H5Aexists(self->handle, "_FillValue") <= 0 &&
        (is_filled || (self->stored.size > 1 && netcdf_wrote(self->handle)))) {
        self->coding->default_fill = coding_with_sign(self->coding, usual);
    }
}

bool coding_read(value_coding *coding, hid_t handle, failure *cause) {
    const hid_t type = H5Dget_type(handle);
    const coding_reader self = {coding, handle, describe_type(type), cause};
    const H5T_class_t class = H5Tget_class(type);
    hdf5_release(type);
    *coding = plain;
    if (class != H5T_INTEGER && class != H5T_FLOAT && class != H5T_ENUM) {
        return true;
    }
    read_sign(&self);
    read_default_fill(&self);
    const bool ok = read_packing(&self) && read_marks(&self, "_FillValue", 1) &&
                    read_marks(&self, "missing_value", MOST_MARKS - 1) &&
                    read_bounds(&self, "valid_range", true, true) &&
                    read_bounds(&self, "valid_min", true, false) &&
                    read_bounds(&self, "valid_max", false, true);
    coding->is_active = coding->states_missing || coding->wrap != 0 || coding_is_packed(coding) ||
                        !isnan(coding->default_fill);
    return ok;
}
