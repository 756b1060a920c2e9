#include "solver/network/sightline_survey.h"

#include "solver/base/pages.h"
#include "solver/mesh/look.h"
#include "solver/network/workspace.h"

#include <stdlib.h>
#include <string.h>

enum { SAMPLED_LOOKS = 64 };

/* In steps of a look: what a beam costs to make, and what a place still costs with beams. */
enum { STEPS_PER_BEAM = 5, STEPS_LEFT = 12 };

typedef struct corner_cones {
    cone *cones;
    int32_t count;
} corner_cones;

typedef struct survey {
    sightlines *sights;
    const mesh *net;
    corner_cones *found; /* by corner */
    atomic_int_least64_t bytes;
    int64_t most_bytes;
} survey;

typedef struct collector {
    buffer *cones;
    size_t most_bytes;
    bool has_failed;
} collector;

static viewer *open_viewer(search *task) {
    const guided_search *space = open_guided_search(task);
    return space != NULL ? space->post.eyes : NULL;
}

static bool is_repaid(const mesh *net, viewer *eye, search *task) {
    const lacas_plan *plan = &task->world->store->plan;
    const double ends = plan_is_matrix(plan) ? (double)(plan->start_count + plan->goal_count)
                                             : 2 * (double)plan->query_count;
    random_source random = {0};
    double gain = 0;
    for (int32_t i = 0; i < SAMPLED_LOOKS && net->corner_count > 0 && !search_halted(task); i++) {
        const point at = task->points[random_below(&random, task->count)];
        mesh_look_from_place(eye, mesh_locate(net, at, &task->timer), &task->timer);
        gain += ends * (double)(eye->work - STEPS_LEFT);
        mesh_look_from_corner(eye, random_below(&random, net->corner_count), 0, &task->timer);
        gain -= (double)net->corner_count * STEPS_PER_BEAM * (double)eye->work;
    }
    return gain > 0;
}

static inline bool collect(void *context, cone view) {
    collector *all = context;
    buffer *cones = all->cones;
    if (cones->capacity - cones->size >= sizeof view) {
        memcpy((char *)cones->data + cones->size, &view, sizeof view);
        cones->size += sizeof view;
    } else {
        all->has_failed = all->has_failed || cones->size > all->most_bytes ||
                          !buffer_append(cones, &view, sizeof view);
    }
    return true;
}

static bool look_from_corner(search *task, void *context, int32_t corner) {
    survey *job = context;
    viewer *eye = open_viewer(task);
    /* A cone and its beam take over three times the cone's size. */
    collector all = {&task->log->draft, (size_t)max_int64(job->most_bytes / 3, 0), false};
    if (eye == NULL) {
        return false;
    }
    mesh_aim_from_corner(eye, corner, 0, &task->timer);
    viewer_expand(eye, true, collect, &all);
    const size_t size = all.cones->size;
    const int64_t count = (int64_t)(size / sizeof(cone));
    all.cones->size = 0;
    job->bytes += (int64_t)size + count * (int64_t)sizeof(beam_block) / BEAMS_PER_BLOCK;
    if (all.has_failed || job->bytes > job->most_bytes || count > INT32_MAX) {
        return false;
    }
    job->found[corner] = (corner_cones){malloc(size + 1), (int32_t)count};
    if (job->found[corner].cones != NULL && size > 0) {
        memcpy(job->found[corner].cones, all.cones->data, size);
    }
    return job->found[corner].cones != NULL && search_work(task, eye->work);
}

/* Returns how many blocks the lists need. They are left empty. */
static int64_t place_lists(const survey *job) {
    beam_list *lists = job->sights->lists;
    for (int32_t corner = 0; corner < job->net->corner_count; corner++) {
        for (int32_t i = 0; i < job->found[corner].count; i++) {
            lists[job->found[corner].cones[i].edge / 4].count++;
        }
    }
    int64_t blocks = 0;
    for (int32_t i = 0; i < job->net->triangle_count && blocks <= INT32_MAX; i++) {
        lists[i].first_block = (int32_t)blocks;
        blocks += beam_block_count(&lists[i]);
        lists[i].count = 0;
    }
    return blocks;
}

/* In the order of the corners, whichever threads looked from them. */
static bool fill_lists(const survey *job, search *task) {
    for (int32_t corner = 0; corner < job->net->corner_count; corner++) {
        const corner_cones own = job->found[corner];
        for (int32_t i = 0; i < own.count; i++) {
            sightlines_add(job->sights, own.cones[i].edge / 4,
                           (beam){corner, own.cones[i].right, own.cones[i].left});
        }
        if (!search_work(task, 1 + 2 * (int64_t)own.count)) {
            return false;
        }
    }
    return true;
}

static bool settle_list(search *task, void *context, int32_t triangle) {
    const survey *job = context;
    sightlines_settle(job->sights, job->net, triangle);
    return search_work(task, 4 + 4 * (int64_t)job->sights->lists[triangle].count);
}

static int64_t make_lists(survey *job, crew *team, search *task) {
    const mesh *net = job->net;
    if (!crew_run(team, task, net->corner_count, look_from_corner, job)) {
        return 0;
    }
    const int64_t blocks = place_lists(job);
    const int64_t block_bytes = (blocks + 1) * (int64_t)sizeof(beam_block);
    const int64_t bytes = block_bytes + net->triangle_count * (int64_t)sizeof(beam_list);
    if (blocks <= INT32_MAX && bytes <= job->most_bytes) {
        job->sights->blocks = allocate_dense((size_t)block_bytes);
    }
    return job->sights->blocks != NULL && fill_lists(job, task) &&
                   crew_run(team, task, net->triangle_count, settle_list, job)
               ? bytes
               : 0;
}

int64_t survey_sightlines(sightlines *sights, const network *graph, int64_t most_bytes, crew *team,
                          search *task) {
    const mesh *net = graph->net;
    viewer *eye = open_viewer(task);
    if (eye == NULL || !is_repaid(net, eye, task)) {
        return 0;
    }
    survey job = {sights, net, calloc((size_t)net->corner_count, sizeof(corner_cones)), 0,
                  min_int64(most_bytes, INT64_C(1) << 33)};
    sights->lists = calloc((size_t)net->triangle_count, sizeof(beam_list));
    const int64_t bytes =
        job.found != NULL && sights->lists != NULL ? make_lists(&job, team, task) : 0;
    for (int32_t i = 0; job.found != NULL && i < net->corner_count; i++) {
        free(job.found[i].cones);
    }
    free(job.found);
    return bytes;
}
