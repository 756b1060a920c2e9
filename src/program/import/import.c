#include "program/import/import.h"

#include "program/import/stages.h"
#include "program/store/instances/group_reader.h"
#include "program/store/instances/input_files.h"
#include "program/store/instances/instance_writer.h"
#include "program/support/notes.h"
#include "program/support/output.h"
#include "program/support/spool.h"
#include "program/support/text.h"
#include "program/worlds/kinds.h"

#include <inttypes.h>
#include <string.h>

enum { READ_BYTES = 1 << 20 };

typedef struct conversion {
    const import_settings *settings;
    instance_writer *writer;
    const stored_kind *kind;
    int32_t dimensions;
    int64_t instances, worlds, points, obstacles, walls;
    bool has_ids, left_out_ids;
    buffer notes;
    failure remark;
} conversion;

/* The first world opens the file, with `format` and its own kind. */
static bool add_world(conversion *job, const lacas_world *world, instance_writer_settings format,
                      failure *why) {
    if (job->writer == NULL) {
        job->kind = kind_of(world);
        job->dimensions = world->dimensions;
        job->has_ids = format.has_ids;
        format.compress = job->settings->compress;
        job->writer = instance_writer_open(job->settings->output, world, format, why);
    }
    job->worlds++;
    job->points += world->point_count;
    job->obstacles += world_obstacle_count(world);
    job->walls += world->oracle == LACAS_ORACLE_POLYGONS ? world->segment_count : 0;
    return job->writer != NULL &&
           (world->dimensions == job->dimensions ||
            FAIL(why, "some groups have %d dimensions and some have %d", job->dimensions,
                 world->dimensions)) &&
           (kind_of(world) == job->kind ||
            FAIL(why, "some groups have %s and some have %s", job->kind->arrays[0].counted,
                 kind_of(world)->arrays[0].counted)) &&
           instance_writer_add_world(job->writer, world, why);
}

/* For the last world. Locations past the end of `ids`, such as those that queries added, have none.
 */
static bool add_ids(const conversion *job, const buffer *ids, int64_t count, failure *why) {
    bool ok = true;
    size_t next = 0;
    for (int64_t i = 0; ok && job->has_ids && i < count; i++) {
        const char *id = next < ids->size ? (const char *)ids->data + next : "";
        next += strlen(id) + 1;
        ok = instance_writer_add_id(job->writer, id, why);
    }
    return ok;
}

static bool add_problem(conversion *job, problem *made, failure *why) {
    const lacas_world world = problem_world(made);
    const int64_t count = problem_query_count(made);
    const char *name = made->names.size > 0 ? made->names.data : NULL;
    attributes *root = &made->root;
    const instance_writer_settings format = {root, .has_names = name != NULL,
                                             .has_ids = made->ids.size > 0};
    /* Scripts know the places of the exported columns from when such labels were left out. */
    bool ok = (!made->names_are_extra || attributes_set(root, "name_position", "last") ||
               FAIL_MEMORY(why)) &&
              (matrix_labels_store(&made->matrix, root) || FAIL_MEMORY(why)) &&
              add_world(job, &world, format, why) &&
              add_ids(job, &made->ids, world.point_count, why);
    for (; ok && job->instances < count; job->instances++) {
        const query ends = problem_query(made, job->instances);
        ok = instance_writer_add_instance(job->writer, 0, ends.start, ends.goal, name, why);
        name = name != NULL ? name + strlen(name) + 1 : NULL;
    }
    return ok;
}

static bool add_group_world(conversion *job, const char *name, instance_reader *reader,
                            const instance *first, failure *why) {
    instance_ends ends;
    if (!instance_reader_ends(reader, first->index, 1, &ends, why)) {
        return false;
    }
    const instance_writer_settings format = {.has_names = true, .has_ids = ends.id_count > 0};
    buffer ids = {0};
    const bool ok =
        add_world(job, first->world, format, why) &&
        (!format.has_ids || instance_reader_ids(reader, ends.first_id, ends.id_count, &ids, why)) &&
        add_ids(job, &ids, first->world->point_count, why) &&
        (job->has_ids || !format.has_ids || job->left_out_ids ||
         notes_add(&job->notes, why,
                   "group '%s': 'point_ids' is left out, since the first group has none", name));
    job->left_out_ids |= format.has_ids && !job->has_ids;
    buffer_free(&ids);
    return ok;
}

static bool add_group(void *context, const char *name, instance_reader *reader, failure *why) {
    conversion *job = context;
    const instance_file_info *info = instance_reader_info(reader);
    instance_block block = {0};
    int64_t last_world = -1;
    bool ok = buffer_append(&job->notes, info->notes.data, info->notes.size) || FAIL_MEMORY(why);
    for (int64_t first = 0; ok && first < info->instance_count; first += block.count) {
        ok = instance_reader_read(reader, first, info->instance_count, READ_BYTES, &block, why);
        for (int64_t i = 0; ok && i < block.count; i++, job->instances++) {
            const instance *next = &block.instances[i];
            ok = (next->world != NULL || FAIL(why, "group '%s': 'world' is out of range", name)) &&
                 (next->world_index == last_world ||
                  add_group_world(job, name, reader, next, why)) &&
                 instance_writer_add_instance(job->writer, job->worlds - 1, next->start, next->goal,
                                              next->name != NULL ? next->name : name, why);
            last_world = next->world_index;
        }
    }
    instance_block_free(&block);
    return ok;
}

static bool convert(conversion *job, failure *why) {
    const import_settings *settings = job->settings;
    if (settings->groups != NULL) {
        return group_reader_visit(settings->groups, settings->layout, add_group, job, why) &&
               (job->writer != NULL || FAIL(why, "%s has no instances", settings->groups));
    }
    problem made = problem_create();
    const bool ok = stages_run(settings, &made, why) && add_problem(job, &made, why);
    job->remark = made.remark;
    job->notes = made.notes;
    made.notes = (buffer){0};
    problem_free(&made);
    return ok;
}

static void print_summary(const conversion *job) {
    (void)fprintf(stderr,
                  "%s: %" PRId64 " instance%s in %" PRId64 " world%s, with %" PRId64 " locations",
                  spool_shown(job->settings->output), job->instances, plural(job->instances),
                  job->worlds, plural(job->worlds), job->points);
    if (job->obstacles > 0 || job->walls == 0) {
        (void)fprintf(stderr, "%s %" PRId64 " %s%s", job->walls > 0 ? "," : " and", job->obstacles,
                      job->kind->noun, plural_of(job->kind->noun, job->obstacles));
    }
    if (job->walls > 0) {
        (void)fprintf(stderr, " and %" PRId64 " wall%s", job->walls, plural(job->walls));
    }
    if (job->dimensions > PLANE) {
        (void)fprintf(stderr, " in %d dimensions", job->dimensions);
    }
    (void)fprintf(stderr, "%s\n", job->remark.message);
}

bool import_run(const import_settings *settings, failure *why) {
    const input_paths inputs = import_list_inputs(settings);
    conversion job = {.settings = settings};
    const bool ok =
        output_check(settings->output, settings->force, inputs.paths, MOST_INPUTS, why) &&
        input_files_spare_groups(settings->groups, settings->output, settings->force, why) &&
        convert(&job, why) && instance_writer_publish(job.writer, why);
    instance_writer_close(job.writer);
    if (ok && !settings->quiet) {
        notes_print(&job.notes);
        print_summary(&job);
    }
    buffer_free(&job.notes);
    return ok;
}
