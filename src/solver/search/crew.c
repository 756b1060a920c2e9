#include "solver/search/crew.h"

/* A thread takes this share of what is left, so that all finish together. */
enum { PORTIONS = 32, LARGEST_PORTION = 256 };

/* False if there was nothing to take. */
static bool take_portion(crew *team, search *task) {
    if (team->left == 0) {
        return false;
    }
    latch_take(&team->lock);
    const int32_t left = team->left;
    const int32_t size = min_int32((left + PORTIONS - 1) / PORTIONS, LARGEST_PORTION);
    const int32_t first = team->count - left;
    crew_job *job = team->job;
    void *context = team->context;
    team->busy++;
    team->left -= size;
    latch_release(&team->lock);
    for (int32_t item = first; item < first + size && !team->has_failed; item++) {
        if (!job(task, context, item) || search_halted(task)) {
            team->has_failed = true;
        }
    }
    team->busy--;
    return true;
}

bool crew_run(crew *team, search *task, int32_t count, crew_job *job, void *context) {
    latch_take(&team->lock);
    team->job = job;
    team->context = context;
    team->has_failed = false;
    team->left = team->count = count;
    latch_release(&team->lock);
    while (take_portion(team, task)) {
    }
    for (int32_t turns = 0; team->busy > 0;) {
        wait_a_moment(&turns);
    }
    return !team->has_failed && !search_halted(task);
}

void crew_dismiss(crew *team) {
    team->is_dismissed = true;
}

void crew_help(crew *team, search *task) {
    for (int32_t turns = 0; !team->is_dismissed;) {
        if (take_portion(team, task)) {
            turns = 0;
        } else {
            wait_a_moment(&turns);
        }
    }
}
