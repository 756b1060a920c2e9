#include "solver/network/landmark_survey.h"

#include "solver/network/workspace.h"

#define FULL_TURN 6.283185307179586

typedef struct survey {
    landmarks *guides;
    const network *graph;
    int32_t region;
} survey;

/* The region of most nodes, if it has over half (Boyer and Moore's vote). */
static int32_t main_region(const network *graph) {
    int32_t region = ANY_REGION;
    int32_t lead = 0;
    for (int32_t i = 0; graph->regions != NULL && i < graph->count; i++) {
        region = lead == 0 ? graph->regions[i] : region;
        lead += graph->regions[i] == region ? 1 : -1;
    }
    return region;
}

/* The farthest node in a direction that has arcs. */
static int32_t choose_landmark(const survey *job, const lookout *post, search *task, int32_t item) {
    const network *graph = job->graph;
    const double angle = FULL_TURN * item / LANDMARK_COUNT;
    /* Rounded, so that no library's last digit matters. */
    const point toward = {round(64 * cos(angle)), round(64 * sin(angle))};
    int32_t chosen = 0;
    double farthest = -INFINITY;
    for (int32_t i = 0; i < graph->count && search_work(task, 1); i++) {
        const double along = toward.x * graph->nodes[i].at.x + toward.y * graph->nodes[i].at.y;
        if (along > farthest && (graph->regions == NULL || graph->regions[i] == job->region) &&
            lookout_fan(post, task, i, 0)->runs.count > 1) {
            farthest = along;
            chosen = i;
        }
    }
    return chosen;
}

/* The triangle inequality holds only if every turn is allowed. */
static bool measure_from(search *task, void *context, int32_t item) {
    const survey *job = context;
    guided_search *space = open_guided_search(task);
    if (space == NULL) {
        return false;
    }
    flood *run = &space->run;
    const int32_t root = choose_landmark(job, &space->post, task, item);
    flood_from_node(run, root);
    while (run->open.count > 0 && search_work(task, 32)) {
        const int32_t next = heap_pop(&run->open);
        const arc_fan *fan = lookout_fan(&space->post, task, next, 0);
        run->visits[next].arrival = 0;
        (void)deadline_allows(&task->timer, flood_expand(run, next, fan, flood_by_cost, NULL));
    }
    for (int32_t i = 0; i < job->graph->count; i++) {
        const double cost = run->visits[i].cost;
        job->guides->rows[i].distances[item] =
            cost < INFINITY ? (float)(cost / job->guides->unit) : NAN;
    }
    return true;
}

/* Enlarges the unit by a power of two, which rounds nothing, until no distance is over 1. */
static void rescale(landmarks *guides, int32_t count) {
    float longest = 0.5F;
    for (int32_t i = 0; i < count; i++) {
        for (int32_t k = 0; k < LANDMARK_COUNT; k++) {
            longest = max_float(guides->rows[i].distances[k], longest);
        }
    }
    const float factor = ldexpf(1, -ilogbf(longest) - 1);
    for (int32_t i = 0; i < count; i++) {
        for (int32_t k = 0; k < LANDMARK_COUNT; k++) {
            guides->rows[i].distances[k] *= factor;
        }
    }
    guides->unit /= factor;
}

bool survey_landmarks(landmarks *guides, const network *graph, crew *team, search *task) {
    survey job = {guides, graph, main_region(graph)};
    guides->unit = max_double(box_longer_side(task->world->bounds), LACAS_MIN_COORDINATE);
    if (graph->count > 0 && !crew_run(team, task, LANDMARK_COUNT, measure_from, &job)) {
        return false;
    }
    rescale(guides, graph->count);
    return true;
}
