#include "program/batch/labeller.h"

#include "solver/base/numbers.h"
#include "solver/geometry/point.h"

#include <inttypes.h>
#include <string.h>

/* A read costs as much as some hundred ids, so they come in pages. The fewest slots hold about as
 * many locations as the pool of worlds does. */
enum { ENDS_AT_ONCE = 4096, PAGE_IDS = 1024, FEWEST_SLOTS = 4096 };

typedef struct id_page {
    int64_t first, count; /* rows of `point_ids` */
    buffer text;
    buffer starts; /* count + 1 offsets into the text */
} id_page;

static void enter_hdf5(const labeller *self) {
    if (self->hdf5_mutex != NULL) {
        (void)pthread_mutex_lock(self->hdf5_mutex);
    }
}

static bool leave_hdf5(const labeller *self, bool ok) {
    if (self->hdf5_mutex != NULL) {
        (void)pthread_mutex_unlock(self->hdf5_mutex);
    }
    return ok;
}

static bool read_ends(labeller *self, int64_t first, failure *why) {
    const int64_t count = min_int64(ENDS_AT_ONCE, shard_stripe_end(&self->part, first) - first);
    self->first = first;
    self->ends.size = 0;
    instance_ends *ends = buffer_extend(&self->ends, count, sizeof *ends);
    if (ends == NULL) {
        return FAIL_MEMORY(why);
    }
    enter_hdf5(self);
    const bool ok = leave_hdf5(self, instance_reader_ends(self->reader, first, count, ends, why));
    self->ends.size = ok ? self->ends.size : 0;
    return ok;
}

static int64_t slot_count(const labeller *self) {
    return (int64_t)(self->pages.size / sizeof(id_page));
}

/* Keeps the slots a power of two, and enough for a whole world, whose ids are asked in no order. */
static bool make_room(labeller *self, int64_t id_count, failure *why) {
    while (slot_count(self) < id_count / PAGE_IDS + 2) {
        const int64_t added = max_int64(slot_count(self), FEWEST_SLOTS);
        id_page *pages = buffer_extend(&self->pages, added, sizeof *pages);
        if (pages == NULL) {
            return FAIL_MEMORY(why);
        }
        memset(pages, 0, (size_t)added * sizeof *pages);
    }
    return true;
}

static bool read_page(const labeller *self, id_page *page, int64_t first, failure *why) {
    const int64_t total = instance_reader_info(self->reader)->point_count;
    const int64_t count = min_int64(PAGE_IDS, total - first);
    page->count = 0;
    page->text.size = page->starts.size = 0;
    size_t *starts = buffer_extend(&page->starts, count + 1, sizeof *starts);
    if (starts == NULL) {
        return FAIL_MEMORY(why);
    }
    enter_hdf5(self);
    if (!leave_hdf5(self, instance_reader_ids(self->reader, first, count, &page->text, why))) {
        return false;
    }
    starts[0] = 0;
    for (int64_t i = 0; i < count; i++) {
        starts[i + 1] = starts[i] + strlen((const char *)page->text.data + starts[i]) + 1;
    }
    page->first = first;
    page->count = count;
    return true;
}

/* A sampled point, or a location that the world lacks, has the empty id. */
static bool append_id(const labeller *self, const instance_ends *ends, int64_t location,
                      buffer *ids, failure *why) {
    if (location < 0 || location >= ends->id_count) {
        return buffer_append(ids, "", 1) || FAIL_MEMORY(why);
    }
    const int64_t row = ends->first_id + location;
    const int64_t at = row % PAGE_IDS;
    id_page *page = (id_page *)self->pages.data + (row / PAGE_IDS & (slot_count(self) - 1));
    if ((page->count == 0 || page->first != row - at) && !read_page(self, page, row - at, why)) {
        return false;
    }
    const size_t *starts = page->starts.data;
    const char *id = (const char *)page->text.data + starts[at];
    return buffer_append(ids, id, starts[at + 1] - starts[at]) || FAIL_MEMORY(why);
}

static bool find_ids(labeller *self, const instance_ends *ends, const lacas_result *result,
                     row_labels *labels, failure *why) {
    self->end_ids.size = self->path_ids.size = 0;
    bool ok = make_room(self, ends->id_count, why) &&
              append_id(self, ends, ends->start, &self->end_ids, why) &&
              append_id(self, ends, ends->goal, &self->end_ids, why);
    for (int64_t i = 0; ok && i < result->path_length; i++) {
        ok = append_id(self, ends, result->path[i], &self->path_ids, why);
    }
    labels->end_ids = (id_list){self->end_ids.data, (int64_t)self->end_ids.size};
    labels->path_ids = (id_list){self->path_ids.data, (int64_t)self->path_ids.size};
    return ok;
}

bool labeller_find(labeller *self, const result_row *row, row_labels *labels, failure *why) {
    const int64_t known = (int64_t)(self->ends.size / sizeof(instance_ends));
    if ((row->instance < self->first || row->instance >= self->first + known) &&
        !read_ends(self, row->instance, why)) {
        return false;
    }
    const instance_ends *ends = (instance_ends *)self->ends.data + (row->instance - self->first);
    *labels = (row_labels){.start = ends->start, .goal = ends->goal};
    return !instance_reader_info(self->reader)->has_ids ||
           find_ids(self, ends, &row->result, labels, why);
}

/* The world is still in the reader's pool, unless the results are far behind the journal. */
static bool hold_world(labeller *self, const result_row *row, failure *why) {
    if (self->holder.count > 0 && self->holder.instances->world_index == row->world) {
        return true;
    }
    enter_hdf5(self);
    return leave_hdf5(self,
                      instance_reader_read(self->reader, row->instance, 1, 0, &self->holder, why));
}

static bool find_points(labeller *self, result_row *row, failure *why) {
    const int64_t *path = row->result.path;
    const int64_t length = row->result.path_length;
    self->path_points.size = 0;
    const int32_t dimensions = row->dimensions;
    double *found = buffer_extend(&self->path_points, length * dimensions, sizeof *found);
    if (!(found != NULL ? hold_world(self, row, why) : FAIL_MEMORY(why))) {
        return false;
    }
    const lacas_world *world = self->holder.instances->world;
    const int64_t count = world != NULL && world->dimensions == dimensions ? world->point_count : 0;
    for (int64_t i = 0; i < length; i++) {
        if (path[i] < 0 || path[i] >= count) {
            return FAIL(why, "the journal's path for instance %" PRId64 " does not fit the input",
                        row->instance);
        }
        /* A copy of a fixed size needs no call. */
        const double *at = world->points + path[i] * dimensions;
        memcpy(found + i * dimensions, at, sizeof(point));
        if (dimensions > PLANE) {
            memcpy(found + i * dimensions, at, (size_t)dimensions * sizeof *at);
        }
    }
    row->result.path_points = found;
    return true;
}

bool labeller_complete(labeller *self, result_row *row, failure *why) {
    const instance_file_info *info = instance_reader_info(self->reader);
    row_labels *labels = &row->labels;
    if (row->result.path_points == NULL && row->result.path_length > 0 &&
        !find_points(self, row, why)) {
        return false;
    }
    /* A valid row that knows its ends spares a second reading of the input's lists. */
    if (labels->start < 0 || labels->goal < 0 || row->result.status == LACAS_INVALID ||
        (info->has_ids && info->world_count > 1)) {
        return labeller_find(self, row, labels, why);
    }
    const instance_ends ends = {labels->start, labels->goal, 0, info->point_count};
    return !info->has_ids || find_ids(self, &ends, &row->result, labels, why);
}

void labeller_free(labeller *self) {
    instance_block_free(&self->holder);
    buffer_free(&self->path_points);
    id_page *pages = self->pages.data;
    for (int64_t i = 0; i < slot_count(self); i++) {
        buffer_free(&pages[i].text);
        buffer_free(&pages[i].starts);
    }
    buffer_free(&self->pages);
    buffer_free(&self->ends);
    buffer_free(&self->end_ids);
    buffer_free(&self->path_ids);
}
