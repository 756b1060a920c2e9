#include "solver/network/taut_first.h"

/* With fewer steps from the two ends together, the limit is short for the world. */
enum { STEPS_WORTH_TRYING = 32 };

static void *build_corner_search(search *task, arena *memory) {
    const network *corners = search_share(task, PART_CORNERS, NULL);
    guided_search *space = ARENA_ARRAY(memory, guided_search, 1);
    if (space == NULL || !guided_search_create(space, corners, task, memory)) {
        return NULL;
    }
    space->only_drafts = true;
    return space;
}

/* Where obstacles meet, a path from an end may have to bend in the open. And the search over
 * corners does not know the straight line. */
static bool is_promising(const lookout *post, search *task) {
    const network *graph = post->graph;
    if (!graph->is_limited || graph->corners == NULL || graph->corners->locations == NULL ||
        graph->regions[task->start] == ANY_REGION || graph->regions[task->goal] == ANY_REGION) {
        return false;
    }
    const int32_t from_start = lookout_fan(post, task, task->start, 0)->runs.count;
    return from_start + lookout_fan(post, task, task->goal, 0)->runs.count >= STEPS_WORTH_TRYING &&
           !task->oracle.methods->sees(&task->oracle, search_at(task, task->start),
                                       search_at(task, task->goal));
}

static bool draft_is_in_reach(const search *task) {
    const waypoint *draft = task->log->draft.data;
    const size_t count = task->log->draft.size / sizeof *draft;
    bool reaches = true;
    for (size_t i = 1; reaches && i < count; i++) {
        reaches = oracle_reaches(&task->oracle, point_coordinates(&draft[i - 1].at),
                                 point_coordinates(&draft[i].at));
    }
    return reaches;
}

/* Whether that settles the query, with the draft as its path or without one. Its looks have no
 * limit, and so count as no calls. */
static bool draft_over_corners(search *task) {
    guided_search *space = search_share(task, PART_CORNERS, NULL) != NULL
                               ? search_share(task, PART_CORNER_SEARCH, build_corner_search)
                               : NULL;
    const int64_t calls = task->oracle.calls;
    if (space != NULL) {
        guided_search_draft(space, task, HEAVIEST_GAP_WEIGHT);
    }
    task->oracle.calls = calls;
    return draft_is_in_reach(task);
}

bool prove_taut_first(guided_search *space, search *task) {
    if (is_promising(&space->post, task) && draft_over_corners(task)) {
        return guided_search_conclude(task);
    }
    task->log->draft.size = 0;
    return guided_search_prove(space, task);
}
