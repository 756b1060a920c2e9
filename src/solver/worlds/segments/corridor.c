#include "solver/worlds/segments/corridor.h"

#include "solver/worlds/segments/region.h"

/* The name of the start among the corners. */
enum { TERMINAL = -1 };

/* Among even locations, steps that reach k of them make a straight way longer by about this over
 * k squared. */
#define WINDING 5.0

static const joint no_joint = {.kind = JOINT_LONE};

static const joint *joint_of(corridor *self, int32_t name) {
    if (name == TERMINAL) {
        return &no_joint;
    }
    joint *end = &self->joints[name];
    if (end->kind == JOINT_UNKNOWN) {
        *end = joint_classify(self->backward.corners.segments, name);
        (void)search_work(self->backward.corners.task,
                          16 + self->backward.corners.segments->count / 32);
        self->has_joints |= end->kind != JOINT_LONE;
    }
    return end;
}

/* A step in doubt may pass: that only loosens a bound. Every step to a corner is in doubt, so the
 * exact test is kept for worlds in which segments are known to join. */
static bool may_pass(corridor *self, const site_set *corners, const joint *from,
                     const visibility_scan *scan) {
    const site *target = &corners->sites[scan->site];
    if (search_halted(corners->task)) {
        return false;
    }
    const joint *to = joint_of(self, target->name);
    if (to->kind == JOINT_NONE) {
        site_set_close(corners, scan->site);
        return false;
    }
    return !self->has_joints ||
           (search_work(corners->task, 32) && joint_is_tangent(from, scan->source, target->at) &&
            !joint_faces(to, target->at, scan->source) &&
            !(scan->doubtful &&
              joints_block(corners->segments, (segment){scan->source, target->at})));
}

static void expand(corridor *self, corner_search *ends, site from, int32_t index) {
    const joint *bend = joint_of(self, from.name);
    visibility_scan scan = visibility_from(&ends->corners, from.at, from.cost, INFINITY);
    while (visibility_next(&ends->corners, &scan)) {
        if (may_pass(self, &ends->corners, bend, &scan)) {
            const site *target = site_set_improve(&ends->corners, &scan, index);
            if (target->name != TERMINAL) {
                heap_lower(&ends->open, scan.site, target->cost + target->ahead);
            }
        }
    }
}

static bool begin(corridor *self, corner_search *ends, int32_t from) {
    search *task = ends->corners.task;
    if (!heap_create(&ends->open, ends->corners.count, task->scratch)) {
        return false;
    }
    expand(self, ends, (site){.at = task->points[from], .name = TERMINAL}, NO_PARENT);
    return true;
}

/* Settles every corner whose estimate is under `*bound`, which may fall meanwhile. */
static bool settle(corridor *self, corner_search *ends, const double *bound) {
    const search *task = ends->corners.task;
    while (ends->open.count > 0 && ends->open.entries[0].key < *bound && !search_halted(task)) {
        const int32_t next = heap_pop(&ends->open);
        expand(self, ends, ends->corners.sites[next], next);
    }
    return !search_halted(task);
}

static bool strictly_inside(box area, point at) {
    return (at.x > area.low.x) & (at.x < area.high.x) & (at.y > area.low.y) & (at.y < area.high.y);
}

bool corridor_create(corridor *self, search *task, const segment_index *segments, double bound) {
    const point start = task->points[task->start];
    const int32_t end_count = 2 * segments->count;
    site *sites = ARENA_ARRAY(task->scratch, site, end_count + 1);
    self->joints = arena_filled(task->scratch, end_count, sizeof(joint), 0);
    self->has_joints = false;
    if (!arena_fine(task->scratch)) {
        return false;
    }
    const box region = box_padded(segments->view.region, 1);
    int32_t count = 0;
    for (int32_t end = 0; end < end_count; end++) {
        const point at = segment_end(segments, end);
        sites[count] = (site){at, search_to_goal(task, at), distance(at, start), end, NO_PARENT};
        /* No path can go round an end that is not inside the locations' box. */
        count += strictly_inside(task->world->bounds, at) &&
                 strictly_inside(region, frame_map(&segments->view, at));
    }
    sites[count++] = (site){start, 0, 0, TERMINAL, NO_PARENT};
    site_set *corners = &self->backward.corners;
    if (!site_set_create(corners, task, segments, sites, count, bound) ||
        !begin(self, &self->backward, task->goal)) {
        return false;
    }
    self->start_site = site_set_find(corners, TERMINAL);
    if (self->start_site < 0) {
        self->shortest = INFINITY;
        return true;
    }
    const bool settled = settle(self, &self->backward, &corners->sites[self->start_site].cost);
    self->shortest = corners->sites[self->start_site].cost;
    return settled;
}

/* What passing a bend at distance `gap` adds to the length. */
static double detour_at(point before, point at, point after, double gap) {
    const double in = max_double(distance(before, at), gap);
    const double out = max_double(distance(at, after), gap);
    const point turn = {(after.x - at.x) / out - (at.x - before.x) / in,
                        (after.y - at.y) / out - (at.y - before.y) / in};
    return gap * (distance(turn, (point){0, 0}) + 0.5 * (gap / in + gap / out));
}

double corridor_guess_detour(const corridor *self) {
    const site_set *corners = &self->backward.corners;
    search *task = corners->task;
    /* Half the way to the fourth nearest location, if they are spread evenly. */
    const double gap = 0.56 * world_spacing(task);
    const double neighbours = world_neighbours(task);
    double detour = self->shortest * WINDING / (neighbours * neighbours);
    const site *before = &corners->sites[self->start_site];
    for (; gap > 0 && before->parent != NO_PARENT; before = &corners->sites[before->parent]) {
        const site *bend = &corners->sites[before->parent];
        const point after =
            bend->parent == NO_PARENT ? task->points[task->goal] : corners->sites[bend->parent].at;
        detour += detour_at(before->at, bend->at, after, gap);
    }
    return detour;
}

/* Turns the costs that a scan found into the bounds of one that runs the other way. */
static void turn_round(site *to, const site *from, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        const site old = from[i];
        to[i] = (site){old.at, old.ahead, old.cost, old.name, NO_PARENT};
    }
}

static void relax_visible(site_set *locations, const joint *bend, point source, double cost) {
    visibility_scan scan = visibility_from(locations, source, cost, INFINITY);
    while (visibility_next(locations, &scan)) {
        if (joint_is_tangent(bend, source, locations->sites[scan.site].at)) {
            (void)site_set_improve(locations, &scan, NO_PARENT);
        }
    }
}

/* Gives each location the length of its shortest taut path from the start, or from the goal. */
static void relax_from_corners(corridor *self, const site_set *corners, site_set *locations,
                               bool from_start) {
    const search *task = corners->task;
    relax_visible(locations, &no_joint, task->points[from_start ? task->start : task->goal], 0);
    for (int32_t i = 0; i < corners->count; i++) {
        const site *corner = &corners->sites[i];
        if (corner->cost < INFINITY) {
            relax_visible(locations, joint_of(self, corner->name), corner->at,
                          from_start ? corner->cost : corner->ahead);
        }
    }
}

bool corridor_locations(corridor *self, double bound, site_set *out) {
    const site_set *backward = &self->backward.corners;
    search *task = backward->task;
    const segment_index *segments = backward->segments;
    site *ends = ARENA_ARRAY(task->scratch, site, backward->count);
    if (ends == NULL || !settle(self, &self->backward, &bound)) {
        return false;
    }
    turn_round(ends, backward->sites, backward->count);
    ends[self->start_site].ahead = INFINITY;
    corner_search forward;
    if (!site_set_create(&forward.corners, task, segments, ends, backward->count, bound) ||
        !begin(self, &forward, task->start) || !settle(self, &forward, &bound) ||
        !region_locations(out, task, segments, task->start, bound, 1)) {
        return false;
    }
    relax_from_corners(self, &forward.corners, out, false);
    turn_round(out->sites, out->sites, out->count);
    if (!site_set_narrow(out, out, bound)) {
        return false;
    }
    relax_from_corners(self, &forward.corners, out, true);
    return true;
}
