/* Feeds the same bytes to every text parser. Whatever one accepts must be sound. */
#include "program/cluster/job_file.h"
#include "program/import/stages.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct memory_file {
    int descriptor;
    char path[40];
} memory_file;

static void expect(bool truth) {
    if (!truth) {
        abort();
    }
}

static memory_file file_of(const void *data, size_t size) {
    memory_file file = {memfd_create("fuzz", 0), ""};
    expect(file.descriptor >= 0 && write(file.descriptor, data, size) == (ssize_t)size);
    (void)snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.descriptor);
    return file;
}

static void check(bool accepted, problem *made, failure *why) {
    const lacas_world world = problem_world(made);
    const query *queries = made->queries.data;
    expect(accepted || why->message[0] != '\0');
    for (int64_t i = 0; accepted && i < world.dimensions * world.point_count; i++) {
        expect(isfinite(world.points[i]));
    }
    for (int64_t i = 0; accepted && i < problem_query_count(made); i++) {
        expect(min_int64(queries[i].start, queries[i].goal) >= 0 &&
               max_int64(queries[i].start, queries[i].goal) < world.point_count);
    }
    expect(!accepted || (int64_t)made->obstacles.size ==
                            world.grid_height * world.grid_width + 32 * world.segment_count +
                                16 * world.dimensions * world.box_count);
    for (int64_t i = 0; accepted && i < world.dimensions * world.box_count; i++) {
        const double *low = world.boxes + i + i / world.dimensions * world.dimensions;
        expect(low[0] <= low[world.dimensions]);
    }
    problem_free(made);
    why->message[0] = '\0';
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const memory_file given = file_of(data, size);
    const csv_dialect dialect = {(header_choice)(size % 3), (decimal_mark)(size / 3 % 3),
                                 size % 2 ? "latin1" : NULL};
    const csv_input sample = {"data/points.csv"};
    const csv_files tables[] = {
        {{given.path}, .start = "0", .goal = "1", dialect, .by_id = size % 5 == 0},
        {{given.path, size % 2 ? "2,1" : "a,b", size % 5 ? NULL : "3"},
         .start = "0",
         .goal = "0",
         dialect},
        {sample, {given.path}, .start = "0", .goal = "0", dialect},
        {sample, .queries = {given.path}, .dialect = dialect},
        {{given.path}, .queries = {given.path}, .dialect = dialect, .by_id = true},
        {{given.path}, .start = "0,0,0", .goal = "1,1,1", dialect, .boxes = {given.path}},
        {sample, .start = "0", .goal = "0", dialect, .boxes = {given.path}},
    };
    problem made = problem_create();
    failure why = {{0}};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        const bool is_plane = tables[i].segments.path != NULL || size % 7 < 4;
        const import_settings settings = {
            .tables = tables[i], .layout.dimensions = is_plane ? 0 : (int64_t)(size % 7 - 1)};
        check(stages_run(&settings, &made, &why), &made, &why);
    }
    const import_settings maps[] = {{.map = given.path, .scenario = "data/rooms.map.scen"},
                                    {.map = "data/rooms.map", .scenario = given.path}};
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        check(stages_run(&maps[i], &made, &why), &made, &why);
    }
    job_file job;
    expect(job_file_read(&job, given.path, &why) ? job.output != NULL && job.shards > 0
                                                 : why.message[0] != '\0');
    job_file_free(&job);
    (void)close(given.descriptor);
    return 0;
}
