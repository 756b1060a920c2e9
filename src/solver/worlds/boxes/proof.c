/* Searches in ever wider tubes round the straight line. Narrow ones are quick, and their paths keep
 * the last one, which holds every location that could be on a shorter path, as narrow as can be. */
#include "solver/worlds/boxes/proof.h"

#include "solver/worlds/boxes/meeting.h"

/* In locations. The exact search is as quick as any other in a small tube. */
enum { FIRST_TUBE = 128, SMALL_TUBE = 1024, FIRST_SAMPLE = 512, GROWTH = 4 };

/* A greedy path through a large tube is poor, and the exact search is long. Samples of the tube
 * improve the path meanwhile. */
static void search_samples(const tube_source *source, double length, int32_t count) {
    search *task = source->task;
    const arena_mark mark = task->scratch->top;
    for (int32_t stride = count / FIRST_SAMPLE; stride >= 2 * GROWTH && search_iterate(task);
         stride /= GROWTH) {
        tube sample;
        if (tube_cut(&sample, source, min_double(length, search_ceiling(task)), stride)) {
            meet_exactly(source, &sample, 0);
        }
        arena_rewind(task->scratch, mark);
    }
}

/* Returns whether it leaves no path under the ceiling in the tube. */
static bool search_tube(const tube_source *source, double length, bool is_small) {
    search *task = source->task;
    tube inside;
    if (!tube_cut(&inside, source, length, 1)) {
        return false;
    }
    const int32_t count = inside.locations.counts[0];
    if (isinf(task->best)) {
        meet_greedily(source, &inside);
        if (isfinite(task->best) && count > SMALL_TUBE) {
            meet_quickly(source, &inside);
            search_samples(source, length, count);
        }
        return isinf(task->best);
    }
    if (is_small || length >= search_ceiling(task)) {
        meet_exactly(source, &inside, length);
        return true;
    }
    meet_quickly(source, &inside);
    return false;
}

/* A tube is passed over if the last one is not much wider. */
static double choose_length(tube_source *source, int64_t count) {
    const double ceiling = search_ceiling(source->task);
    return isfinite(ceiling) && tube_length_for(source, 2 * count, ceiling) >= ceiling
               ? ceiling
               : tube_length_for(source, count, ceiling);
}

bool prove_among_boxes(search *task) {
    tube_source source;
    if (!tube_source_open(&source, task)) {
        return false;
    }
    const arena_mark mark = task->scratch->top;
    for (int64_t count = FIRST_TUBE; search_iterate(task); count *= GROWTH) {
        const double length = choose_length(&source, count);
        if (search_tube(&source, length, count <= SMALL_TUBE)) {
            if (length >= search_ceiling(task)) {
                return search_conclude(task, search_ceiling(task));
            }
            search_prove(task, length);
        }
        arena_rewind(task->scratch, mark);
    }
    return false;
}
