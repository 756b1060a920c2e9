/* Searches in ever wider tubes round the straight line. Narrow ones are quick, and their paths keep
 * the last one, which holds every location that could be on a shorter path, as narrow as can be. */
#include "solver/worlds/boxes/proof.h"

#include "solver/worlds/boxes/meeting.h"

enum { FIRST_TUBE = 64, GROWTH = 4, FEWEST_IN_SAMPLE = 512 };

/* A greedy path through a large tube is poor, and the exact search is long. Samples of the tube
 * improve the path meanwhile. */
static void search_samples(const tube_source *source, double length, int32_t count) {
    search *task = source->task;
    const arena_mark mark = task->scratch->top;
    for (int32_t stride = count / FEWEST_IN_SAMPLE;
         stride >= 2 * GROWTH && task->lower_bound < search_ceiling(task); stride /= GROWTH) {
        tube sample;
        if (tube_cut(&sample, source, min_double(length, search_ceiling(task)), stride)) {
            meet_exactly(source, &sample, 0);
        }
        arena_rewind(task->scratch, mark);
    }
}

/* Leaves no path under the ceiling in the tube. */
static void search_tube(const tube_source *source, double length) {
    search *task = source->task;
    const arena_mark mark = task->scratch->top;
    tube inside;
    if (!tube_cut(&inside, source, length, 1)) {
        return;
    }
    if (isinf(task->best)) {
        meet_greedily(source, &inside);
        if (isfinite(task->best)) {
            search_samples(source, length, inside.locations.counts[0]);
        }
    }
    if (isfinite(task->best)) {
        meet_exactly(source, &inside, length);
    }
    arena_rewind(task->scratch, mark);
}

/* A tube is passed over if the last one is not much wider. */
static double choose_length(tube_source *source, int64_t count) {
    const double ceiling = search_ceiling(source->task);
    return isfinite(ceiling) && tube_length_for(source, GROWTH * count, ceiling) >= ceiling
               ? ceiling
               : tube_length_for(source, count, ceiling);
}

bool prove_among_boxes(search *task) {
    tube_source source;
    if (!tube_source_open(&source, task)) {
        return false;
    }
    for (int64_t count = FIRST_TUBE; !search_halted(task); count *= GROWTH) {
        const double length = choose_length(&source, count);
        search_tube(&source, length);
        if (length >= search_ceiling(task)) {
            return search_conclude(task, search_ceiling(task));
        }
        search_prove(task, length);
    }
    return false;
}
