#include "program/store/hdf5/storage.h"

#include "program/store/hdf5/file_watch.h"
#include "program/store/hdf5/source_file.h"
#include "program/store/hdf5/virtual_map.h"

#include <math.h>
#include <stdlib.h>

/* A node of HDF5's index lists about 64 chunks, so both kinds of survey read about as much. */
enum { SPOTS = 64, MOST_CHUNKS_SURVEYED = 64 * SPOTS, MOST_VIRTUAL_SURVEYED = 1 << 20 };

/* What is known of one part's source. */
typedef struct source_state {
    data_storage *stored;        /* NULL until it is needed */
    bool is_checked, is_written; /* as a whole */
} source_state;

struct data_storage {
    hid_t settings;
    H5D_layout_t layout;
    region extent;
    hsize_t chunk[REGION_AXES];
    bool is_written; /* of a dataset that is stored in one piece */
    bool lies_elsewhere;
    fill_kind fill;
    value_coding *coding; /* of the outermost dataset */
    int32_t depth;
    virtual_map map;
    source_state *sources;
    region last_box; /* of a virtual dataset */
    file_watch watch;
};

static bool check_filters(hid_t settings, failure *cause) {
    const int count = H5Pget_nfilters(settings);
    bool ok = count >= 0 || FAIL_HDF5(cause, "cannot be read");
    for (int i = 0; ok && i < count; i++) {
        char name[64] = "";
        size_t value_count = 0;
        const H5Z_filter_t filter = H5Pget_filter2(settings, (unsigned)i, NULL, &value_count, NULL,
                                                   sizeof name - 1, name, NULL);
        ok = H5Zfilter_avail(filter) > 0 ||
             FAIL(cause,
                  "needs the filter '%s' (%d), which this HDF5 library lacks; "
                  "write it with gzip, or set HDF5_PLUGIN_PATH",
                  name, (int)filter);
    }
    return ok;
}

static fill_kind find_fill(const data_storage *self, hid_t handle) {
    H5D_fill_time_t time = H5D_FILL_TIME_NEVER;
    H5D_fill_value_t state = H5D_FILL_VALUE_UNDEFINED;
    double value = 0;
    /* The fill is that of a source, and nobody chose it for this dataset. */
    if (self->layout == H5D_VIRTUAL) {
        return FILL_ZERO;
    }
    (void)H5Pget_fill_time(self->settings, &time);
    (void)H5Pfill_value_defined(self->settings, &state);
    if (time == H5D_FILL_TIME_NEVER || state == H5D_FILL_VALUE_UNDEFINED) {
        return FILL_NOTHING;
    }
    const bool chosen = state == H5D_FILL_VALUE_USER_DEFINED && coding_chosen_fill(handle, &value);
    coding_decode(self->coding, &value, 1);
    return isnan(value) ? FILL_MISSING : chosen ? FILL_CHOSEN : FILL_ZERO;
}

static bool read_layout(data_storage *self, hid_t handle, failure *cause) {
    if (self->layout == H5D_CHUNKED) {
        bool ok = H5Pget_chunk(self->settings, REGION_AXES, self->chunk) == self->extent.rank;
        for (int32_t axis = 0; ok && axis < self->extent.rank; axis++) {
            ok = self->chunk[axis] > 0;
        }
        return ok || FAIL(cause, "has a damaged layout");
    }
    if (self->layout == H5D_VIRTUAL) {
        if (!virtual_map_read(&self->map, handle, self->settings, &self->extent, cause)) {
            return false;
        }
        self->sources = calloc((size_t)self->map.count + 1, sizeof *self->sources);
        return self->sources != NULL || FAIL(cause, "does not fit in memory");
    }
    const hid_t type = H5Dget_type(handle);
    const double bytes = region_size(&self->extent) * (double)H5Tget_size(type);
    hdf5_release(type);
    self->is_written = self->lies_elsewhere || H5Dget_storage_size(handle) > 0;
    return !self->lies_elsewhere || source_file_check_raw(handle, self->settings, bytes, cause);
}

static data_storage *open_nested(hid_t handle, value_coding *coding, int32_t depth,
                                 failure *cause) {
    data_storage *self = calloc(1, sizeof *self);
    if (self == NULL) {
        failure_set(cause, "does not fit in memory");
        return NULL;
    }
    self->coding = coding;
    self->depth = depth;
    self->settings = H5Dget_create_plist(handle);
    self->layout = H5Pget_layout(self->settings);
    self->lies_elsewhere = self->layout == H5D_VIRTUAL || H5Pget_external_count(self->settings) > 0;
    self->fill = find_fill(self, handle);
    const hid_t space = H5Dget_space(handle);
    const bool ok = (region_of_space(space, &self->extent) || FAIL_HDF5(cause, "cannot be read")) &&
                    file_watch_begin(&self->watch, handle, self->settings, cause) &&
                    check_filters(self->settings, cause) && read_layout(self, handle, cause);
    hdf5_release(space);
    if (!ok) {
        storage_close(self);
    }
    return ok ? self : NULL;
}

data_storage *storage_open(hid_t handle, value_coding *coding, failure *cause) {
    return open_nested(handle, coding, 0, cause);
}

bool storage_lies_elsewhere(const data_storage *self) {
    return self->lies_elsewhere;
}

hid_t storage_settings(const data_storage *self) {
    return self->settings;
}

fill_kind storage_fill(const data_storage *self) {
    return self->fill;
}

/* Goes through the chunks that meet the box, from this axis on, until one is lacking. */
static bool has_chunks(const data_storage *self, hid_t handle, const region *box, int32_t axis,
                       hsize_t *corner) {
    if (axis == box->rank) {
#if H5_VERSION_GE(1, 10, 2)
        hsize_t bytes = 0;
        return H5Dget_chunk_storage_size(handle, corner, &bytes) >= 0 && bytes > 0;
#else
        return H5Dget_storage_size(handle) > 0;
#endif
    }
    bool found = true;
    for (corner[axis] = box->first[axis] - box->first[axis] % self->chunk[axis];
         found && corner[axis] < box->end[axis]; corner[axis] += self->chunk[axis]) {
        found = has_chunks(self, handle, box, axis + 1, corner);
    }
    return found;
}

static bool open_source(data_storage *self, hid_t handle, int64_t index, failure *cause) {
    const virtual_part *part = &self->map.parts[index];
    virtual_source *source = &self->map.parts[index].source;
    source_state *state = &self->sources[index];
    value_coding own;
    if (state->stored != NULL) {
        return true;
    }
    if (self->depth == DEEPEST_NESTING) {
        return FAIL(cause, "is nested too deeply, or is its own source");
    }
    if (source->handle < 0 && !virtual_source_open(source, handle, cause)) {
        return false;
    }
    if ((part->size < 0 || part->size == source->used_size ||
         FAIL(cause, "has %.0f values where %.0f are taken", source->used_size, part->size)) &&
        coding_read(&own, source->handle, cause) &&
        (coding_take_in(self->coding, &own) ||
         FAIL(cause,
              "packs them or marks missing ones in another way; give the virtual dataset the "
              "same attributes"))) {
        state->stored = open_nested(source->handle, self->coding, self->depth + 1, cause);
    }
    return state->stored != NULL || virtual_source_blame(source, cause);
}

/* Where the mapping does not just shift a box, all that it takes is checked, once. */
static bool check_source(data_storage *self, int64_t index, const region *box, bool *written,
                         failure *cause) {
    const virtual_part *part = &self->map.parts[index];
    const virtual_source *source = &part->source;
    source_state *state = &self->sources[index];
    region moved;
    if (part->is_sole_box && region_translate(box, &part->bounds, &source->used, &moved)) {
        return storage_check(state->stored, source->handle, &moved, written, cause);
    }
    if (!state->is_checked) {
        state->is_written = true;
        state->is_checked =
            storage_check(state->stored, source->handle, &source->used, &state->is_written, cause);
    }
    *written &= state->is_written;
    return state->is_checked;
}

bool storage_check(data_storage *self, hid_t handle, const region *box, bool *written,
                   failure *cause) {
    if (region_size(box) == 0) {
        return true;
    }
    if (self->layout != H5D_VIRTUAL) {
        hsize_t corner[REGION_AXES] = {0};
        *written &= self->layout == H5D_CHUNKED ? has_chunks(self, handle, box, 0, corner)
                                                : self->is_written;
        return true;
    }
    self->last_box = *box;
    bool ok = virtual_map_check_cover(&self->map, &self->extent, box, cause);
    for (int64_t i = 0; ok && i < self->map.count; i++) {
        region shared;
        ok = !region_intersect(&self->map.parts[i].bounds, box, &shared) ||
             (open_source(self, handle, i, cause) &&
              (check_source(self, i, &shared, written, cause) ||
               virtual_source_blame(&self->map.parts[i].source, cause)));
    }
    return ok;
}

bool storage_check_unchanged(const data_storage *self, hid_t handle, failure *cause) {
    bool ok = file_watch_check(&self->watch, handle, self->settings, cause);
    for (int64_t i = 0; ok && i < self->map.count; i++) {
        const virtual_part *part = &self->map.parts[i];
        const data_storage *source = self->sources[i].stored;
        region shared;
        ok = source == NULL || !region_intersect(&part->bounds, &self->last_box, &shared) ||
             storage_check_unchanged(source, part->source.handle, cause) ||
             virtual_source_blame(&part->source, cause);
    }
    return ok;
}

static bool is_small(const data_storage *self) {
    if (self->layout == H5D_VIRTUAL) {
        return self->map.count <= SPOTS && region_size(&self->extent) <= MOST_VIRTUAL_SURVEYED;
    }
    double chunks = 1;
    for (int32_t axis = 0; self->layout == H5D_CHUNKED && axis < self->extent.rank; axis++) {
        chunks *= ceil((double)self->extent.end[axis] / (double)self->chunk[axis]);
    }
    return chunks <= MOST_CHUNKS_SURVEYED;
}

bool storage_survey(data_storage *self, hid_t handle, bool *written, failure *cause) {
    if (is_small(self) || region_size(&self->extent) == 0) {
        return storage_check(self, handle, &self->extent, written, cause);
    }
    bool ok = true;
    for (int32_t i = 0; ok && i < SPOTS; i++) {
        region spot = self->extent;
        for (int32_t axis = 0; axis < spot.rank; axis++) {
            spot.first[axis] = (spot.end[axis] - 1) * (hsize_t)i / (SPOTS - 1);
            spot.end[axis] = spot.first[axis] + 1;
        }
        ok = storage_check(self, handle, &spot, written, cause);
    }
    return ok;
}

void storage_close(data_storage *self) {
    if (self == NULL) {
        return;
    }
    for (int64_t i = 0; self->sources != NULL && i < self->map.count; i++) {
        storage_close(self->sources[i].stored);
    }
    free(self->sources);
    file_watch_end(&self->watch);
    virtual_map_free(&self->map);
    hdf5_release(self->settings);
    free(self);
}
