/* The exact search is Dijkstra's from both ends, with the balanced potentials of Ikeda and others
 * (1994): a key is the cost so far, plus half of the distance ahead less the distance behind. A
 * location's two keys sum to the cost of its path, so the two least keys sum to a lower bound. */
#include "solver/worlds/boxes/meeting.h"

#include "solver/base/heap.h"
#include "solver/spatial/dwindling_tree.h"

/* The weight of the distance ahead, in the search for a first path. */
#define GREED 1.5

enum { UNREACHED = -2 };

typedef struct label {
    double cost;
    double potential; /* the key, less the cost */
} label;

/* Arrays are by slot. */
typedef struct front {
    heap open;
    label *labels;    /* of the reached */
    int32_t *parents; /* -1 for the end itself */
    target_rows *rows;
    dwindling_tree targets;
} front;

typedef struct meeting {
    search *task;
    const tube_source *source;
    const tube *inside;
    double weight;  /* of the distance ahead; 0 for balanced potentials */
    bool is_greedy; /* the first step to reach a location is kept */
    bool has_stepped;
    front fronts[2];
    uint8_t *is_closed; /* by either front */
    space_look look;
} meeting;

static const double *place_of(const meeting *self, int32_t slot) {
    return search_at(self->task, self->inside->locations.names[slot]);
}

static void close_location(meeting *self, int32_t slot) {
    self->is_closed[slot] = true;
    dwindling_tree_remove(&self->fronts[FORWARD].targets, slot);
    dwindling_tree_remove(&self->fronts[BACKWARD].targets, slot);
}

static double potential_of(const meeting *self, int32_t side, const double *at) {
    const search *task = self->task;
    const double ahead = space_distance(
        at, search_at(task, side == FORWARD ? task->goal : task->start), task->dimensions);
    if (self->weight > 0) {
        return self->weight * ahead;
    }
    const double *behind = search_at(task, side == FORWARD ? task->start : task->goal);
    return (ahead - space_distance(at, behind, task->dimensions)) / 2;
}

static void reach(meeting *self, int32_t side, int32_t slot, int32_t parent, double cost) {
    front *own = &self->fronts[side];
    const front *other = &self->fronts[1 - side];
    label *known = &own->labels[slot];
    if (own->parents[slot] == UNREACHED) {
        known->potential = potential_of(self, side, place_of(self, slot));
    } else if (!(cost < known->cost * IMPROVEMENT)) {
        return;
    }
    known->cost = cost;
    own->parents[slot] = parent;
    self->has_stepped |= parent >= 0;
    own->rows[slot / GROUP_SIZE].cost.lanes[slot % GROUP_SIZE] =
        space_frame_length(self->source->world->boxes.view, cost);
    heap_lower(&own->open, slot, cost + known->potential);
    if (self->is_greedy) {
        dwindling_tree_remove(&own->targets, slot);
    }
    if (other->parents[slot] != UNREACHED &&
        cost + other->labels[slot].cost < self->task->best * IMPROVEMENT) {
        search_offer_joined(self->task, self->fronts[FORWARD].parents,
                            self->fronts[BACKWARD].parents, self->inside->locations.names, slot);
    }
}

static bool open_front(front *own, const tube *inside, search *task) {
    const int32_t count = inside->locations.counts[0];
    arena *memory = task->scratch;
    own->labels = ARENA_ARRAY(memory, label, count);
    own->parents = ARENA_ARRAY(memory, int32_t, count);
    own->rows = ARENA_ARRAY(memory, target_rows, group_count(count));
    if (!heap_create(&own->open, count, memory) ||
        !dwindling_tree_create(&own->targets, &inside->locations, inside->is_tiled, memory,
                               &task->timer)) {
        return false;
    }
    for (int32_t slot = 0; slot < count; slot++) {
        own->parents[slot] = UNREACHED;
    }
    return true;
}

static bool open_meeting(meeting *self, const tube_source *source, const tube *inside,
                         double weight) {
    search *task = source->task;
    const packed_tree *tree = &inside->locations;
    const int32_t count = tree->counts[0];
    *self = (meeting){task, source, inside, weight, weight > 0 && isinf(task->best)};
    self->is_closed = arena_filled(task->scratch, count, 1, 0);
    self->look = (space_look){
        .boxes = &source->world->boxes,
        .coordinates = task->coordinates,
        .max_step = task->options->max_step,
        .timer = &task->timer,
        .listed = ARENA_ARRAY(task->scratch, listed_group, group_count(count)),
        .seen = ARENA_ARRAY(task->scratch, int32_t, count),
    };
    if (!open_front(&self->fronts[FORWARD], inside, task) ||
        !open_front(&self->fronts[BACKWARD], inside, task) || !search_work(task, count)) {
        return false;
    }
    source->world->vectors->rate_targets(
        tree, (const float *const[]){source->ends[0], source->ends[1]},
        (target_rows *const[]){self->fronts[FORWARD].rows, self->fronts[BACKWARD].rows});
    reach(self, FORWARD, inside->ends[0], -1, 0);
    reach(self, BACKWARD, inside->ends[1], -1, 0);
    return true;
}

/* Closes the first location of the smaller front, and looks from it. */
static void advance(meeting *self, const double keys[2]) {
    search *task = self->task;
    const int32_t side = self->fronts[BACKWARD].open.count < self->fronts[FORWARD].open.count;
    front *own = &self->fronts[side];
    const int32_t from = heap_pop(&own->open);
    const double cost = own->labels[from].cost;
    close_location(self, from);
    space_look *look = &self->look;
    const double scale = self->source->world->boxes.view->scale;
    look->rows = own->rows;
    look->targets = &own->targets;
    look->end = self->source->ends[1 - side];
    look->source = from;
    look->cost = (float)(cost * scale);
    look->ceiling = tube_bound(self->source, search_ceiling(task));
    look->leaning_ceiling =
        look->ceiling - (self->weight > 0 ? 0 : (float)(keys[1 - side] * scale));
    look->pairs = 0;
    if (look->cost + own->rows[from / GROUP_SIZE].ahead.lanes[from % GROUP_SIZE] > look->ceiling) {
        return;
    }
    self->source->world->vectors->look(look);
    task->oracle.calls += look->pairs;
    const double *at = place_of(self, from);
    for (int32_t i = 0; i < look->seen_count && search_work(task, task->dimensions); i++) {
        const int32_t to = look->seen[i];
        if (to < 0) {
            close_location(self, ~to);
        } else {
            reach(self, side, to, from,
                  cost + space_distance(at, place_of(self, to), task->dimensions));
        }
    }
}

/* A search that found no step leaves the tree of the one before. */
static void record_fronts(const meeting *self) {
    const int32_t count =
        self->has_stepped && search_start_tree(self->task) ? self->inside->locations.counts[0] : 0;
    for (int32_t side = FORWARD; side <= BACKWARD; side++) {
        const int32_t *parents = self->fronts[side].parents;
        for (int32_t slot = 0; slot < count; slot++) {
            if (parents[slot] >= 0) {
                search_tree_edge(self->task, place_of(self, parents[slot]), place_of(self, slot));
            }
        }
    }
}

static void meet_by_weight(const tube_source *source, const tube *inside, double weight,
                           int32_t most_looks) {
    search *task = source->task;
    meeting self;
    if (!open_meeting(&self, source, inside, weight)) {
        return;
    }
    for (int32_t looks = 0; looks < most_looks; looks++) {
        const double keys[2] = {heap_least_open(&self.fronts[FORWARD].open, self.is_closed),
                                heap_least_open(&self.fronts[BACKWARD].open, self.is_closed)};
        const bool is_done = max_double(keys[FORWARD], keys[BACKWARD]) >= task->best ||
                             (self.is_greedy && isfinite(task->best));
        if (is_done || !search_iterate(task)) {
            break;
        }
        advance(&self, keys);
    }
    record_fronts(&self);
}

void meet_greedily(const tube_source *source, const tube *inside) {
    meet_by_weight(source, inside, GREED, INT32_MAX);
}

/* A weight of about the detour that obstacles force lets a search run straight on. */
void meet_quickly(const tube_source *source, const tube *inside) {
    const search *task = source->task;
    const double detour = task->best / search_distance(task, task->start, task->goal);
    meet_by_weight(source, inside, (1 + detour) / 2, inside->locations.counts[0] / 16);
}

void meet_exactly(const tube_source *source, const tube *inside, double length) {
    meeting self;
    if (!open_meeting(&self, source, inside, 0)) {
        return;
    }
    for (;;) {
        const double keys[2] = {heap_least_open(&self.fronts[FORWARD].open, self.is_closed),
                                heap_least_open(&self.fronts[BACKWARD].open, self.is_closed)};
        const double ceiling = search_ceiling(self.task);
        if (keys[0] + keys[1] >= ceiling * IMPROVEMENT) {
            break;
        }
        search_prove(self.task, min_double(keys[0] + keys[1], length));
        if (!search_iterate(self.task)) {
            break;
        }
        advance(&self, keys);
    }
    record_fronts(&self);
}
