#include "solver/search/baselines/informed_set.h"

#include "solver/search/baselines/random_tree.h"

#define PI 3.14159265358979323846

static bool is_flat(const search *task, int32_t axis) {
    return task->world->span.low[axis] == task->world->span.high[axis];
}

static double unit_ball_volume(int32_t dimensions) {
    return dimensions < 2 ? 1 + dimensions : unit_ball_volume(dimensions - 2) * 2 * PI / dimensions;
}

void informed_set_create(informed_set *set, search *task) {
    *set = (informed_set){.task = task, .cost = INFINITY, .spheroid_size = INFINITY};
    const extent *span = &task->world->span;
    const double *start = search_at(task, task->start);
    const double *goal = search_at(task, task->goal);
    const double straight =
        max_double(search_distance(task, task->start, task->goal), LACAS_MIN_COORDINATE);
    double log_volume = 0;
    for (int32_t axis = 0; axis < task->dimensions; axis++) {
        set->along[axis] = (goal[axis] - start[axis]) / straight;
        if (!is_flat(task, axis)) {
            set->dimensions++;
            log_volume += log(span->high[axis] - span->low[axis]);
        }
    }
    /* On a line there is no shorter way to find. */
    set->box_size =
        set->dimensions < 2
            ? 0
            : exp((log_volume - log(unit_ball_volume(set->dimensions))) / set->dimensions);
}

static void fit_spheroid(informed_set *set) {
    const search *task = set->task;
    const double straight = search_distance(task, task->start, task->goal);
    set->cost = task->best;
    set->long_radius = set->cost / 2;
    set->short_radius = sqrt(set->cost - straight) * sqrt(set->cost + straight) / 2;
    const double share = 1.0 / max_int32(set->dimensions, 1);
    set->spheroid_size = pow(set->long_radius, share) * pow(set->short_radius, 1 - share);
}

static point sample_disc(random_source *random) {
    point disc;
    do {
        disc.x = 2 * random_unit(random) - 1;
        disc.y = 2 * random_unit(random) - 1;
    } while (disc.x * disc.x + disc.y * disc.y > 1);
    return disc;
}

/* Marsaglia's polar method. */
static double sample_normal(random_source *random) {
    const point disc = sample_disc(random);
    const double squared = max_double(disc.x * disc.x + disc.y * disc.y, 0x1p-110);
    return disc.x * sqrt(-2 * log(squared) / squared);
}

/* A point on the unit sphere of two more dimensions, without those two, is uniform in the ball. */
static void sample_ball(search *task, double *ball) {
    double squared = 0x1p-110;
    for (int32_t axis = -2; axis < task->dimensions; axis++) {
        const double value = axis >= 0 && is_flat(task, axis) ? 0 : sample_normal(&task->random);
        ball[max_int32(axis, 0)] = value;
        squared += value * value;
    }
    for (int32_t axis = 0; axis < task->dimensions; axis++) {
        ball[axis] /= sqrt(squared);
    }
}

/* Moves from the centre. A ball needs no turning: it is only stretched toward the foci. */
static void spread_in_space(const informed_set *set, double *sample) {
    double ball[LACAS_MAX_DIMENSIONS];
    sample_ball(set->task, ball);
    double ahead = 0;
    for (int32_t axis = 0; axis < set->task->dimensions; axis++) {
        ahead += ball[axis] * set->along[axis];
    }
    const double stretch = ahead * (set->long_radius - set->short_radius);
    for (int32_t axis = 0; axis < set->task->dimensions; axis++) {
        sample[axis] += set->short_radius * ball[axis] + stretch * set->along[axis];
    }
}

/* The same without logarithms. */
static void spread_in_plane(const informed_set *set, double *sample) {
    const point disc = sample_disc(&set->task->random);
    const point along = plane_point(set->along);
    const point radii = {set->long_radius, set->short_radius};
    sample[0] = sample[0] + along.x * radii.x * disc.x - along.y * radii.y * disc.y;
    sample[1] = sample[1] + along.y * radii.x * disc.x + along.x * radii.y * disc.y;
}

bool informed_set_sample(informed_set *set, double *sample) {
    search *task = set->task;
    const int32_t dimensions = task->dimensions;
    const double *start = search_at(task, task->start);
    const double *goal = search_at(task, task->goal);
    if (task->best < set->cost) {
        fit_spheroid(set);
    }
    if (set->spheroid_size >= set->box_size) {
        sample_point(task, sample);
        return space_distance(start, sample, dimensions) +
                   space_distance(sample, goal, dimensions) <
               task->best;
    }
    for (int32_t axis = 0; axis < dimensions; axis++) {
        sample[axis] = start[axis] + 0.5 * (goal[axis] - start[axis]);
    }
    (dimensions == 2 ? spread_in_plane : spread_in_space)(set, sample);
    const extent *span = &task->world->span;
    bool is_inside = true;
    for (int32_t axis = 0; axis < dimensions; axis++) {
        is_inside &= span->low[axis] <= sample[axis] && sample[axis] <= span->high[axis];
    }
    return is_inside;
}

double informed_set_radius(const informed_set *set, int32_t vertices) {
    const double share = 1.0 / max_int32(set->dimensions, 1);
    const double crowding = (1 + share) * log(vertices) / vertices;
    return 1.1 * 2 * min_double(set->box_size, set->spheroid_size) *
           (set->dimensions == 2 ? sqrt(crowding) : pow(crowding, share));
}
