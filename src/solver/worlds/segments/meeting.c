/* Dijkstra's search from both ends, with the balanced potentials of Ikeda and others (1994): a key
 * is the cost so far, plus half of the distance ahead less the distance behind. A location's two
 * keys sum to the cost of its path, so the two least keys sum to a lower bound. */
#include "solver/worlds/segments/meeting.h"

#include "solver/base/heap.h"

/* Ceilings are lowered once the room above the first key has shrunk to this share. */
#define ROOM_WORTH_LOWERING 0.85

/* So many of the other front's locations are tried before a look is simply made. */
enum { MOST_PARTNERS = 1024 };

typedef struct front {
    site_set *reached;
    heap open;
    float *ahead; /* of the sites, as the ceilings have it */
    double room;  /* when its ceilings were last lowered */
} front;

typedef struct meeting {
    search *task;
    front fronts[2];
    uint8_t *is_closed; /* by either front */
    double keys[2];     /* the least of each front */
    double first_key;
    double bound;
} meeting;

static bool open_front(meeting *self, int32_t side, site_set *reached, int32_t end) {
    front *own = &self->fronts[side];
    *own = (front){reached, .ahead = site_set_rounded_aheads(reached), .room = INFINITY};
    if (own->ahead == NULL || !heap_create(&own->open, reached->count, self->task->scratch)) {
        return false;
    }
    reached->sites[end].cost = 0;
    heap_lower(&own->open, end, self->first_key);
    return true;
}

static bool open_meeting(meeting *self, site_set *forward, site_set *backward) {
    search *task = forward->task;
    const int32_t start = site_set_find(forward, task->start);
    const int32_t goal = site_set_find(forward, task->goal);
    *self = (meeting){task, .is_closed = arena_filled(task->scratch, forward->count, 1, 0),
                      .first_key = search_to_goal(task, task->points[task->start]) / 2,
                      .bound = forward->bound};
    return start >= 0 && goal >= 0 && site_set_turned(backward, forward) &&
           open_front(self, FORWARD, forward, start) && open_front(self, BACKWARD, backward, goal);
}

/* Whether a path under the bound may go on from `from`, which has the key `key`, to an open
 * location of the other front. Only those at the top of its heap have keys that allow it. */
static bool has_partner(const meeting *self, const front *other, const site *from, double key) {
    const heap_entry *entries = other->open.entries;
    int32_t places[MOST_PARTNERS + 2];
    places[0] = 0;
    int32_t count = 1;
    for (int32_t i = 0; i < count; i++) {
        const int32_t place = places[i];
        if (place >= other->open.count || key + entries[place].key >= self->bound) {
            continue;
        }
        const site *partner = &other->reached->sites[entries[place].item];
        if (count >= MOST_PARTNERS ||
            (from->cost + distance(from->at, partner->at) + partner->cost < self->bound &&
             !self->is_closed[entries[place].item])) {
            return true;
        }
        places[count++] = 2 * place + 1;
        places[count++] = 2 * place + 2;
    }
    return false;
}

/* The other front cannot reach a location with less than its least key. */
static void lower_ceilings(meeting *self, int32_t side) {
    front *own = &self->fronts[side];
    const double highest_key = self->bound - self->keys[!side];
    /* Rounding can leave less than none, which would seem to shrink for ever. */
    const double room = max_double(highest_key - self->first_key, 0);
    if (room < own->room * ROOM_WORTH_LOWERING) {
        own->room = room;
        target_set_cap(&own->reached->targets, own->ahead, self->fronts[!side].ahead, self->bound,
                       highest_key);
        (void)search_work(self->task, own->reached->count / GROUP_SIZE);
    }
}

static void look_from(meeting *self, int32_t side, int32_t from) {
    front *own = &self->fronts[side];
    site_set *reached = own->reached;
    const site *others = self->fronts[!side].reached->sites;
    reached->bound = self->bound;
    visibility_scan scan = visibility_of_steps(reached, &reached->sites[from]);
    while (visibility_next(reached, &scan)) {
        if (!visibility_is_clear(reached, &scan)) {
            continue;
        }
        const site *target = site_set_improve(reached, &scan, from);
        const double key = target->cost + (target->ahead - others[scan.site].ahead) / 2;
        const double through = target->cost + others[scan.site].cost;
        if (key + self->keys[!side] < self->bound) {
            heap_lower(&own->open, scan.site, key);
        }
        if (through < self->bound) {
            site_set_offer_joined(self->fronts[FORWARD].reached, self->fronts[BACKWARD].reached,
                                  scan.site);
            self->bound = search_ceiling_after(self->task, through);
        }
    }
}

/* Closes the first location of the smaller front, and looks from it if that may be of use. */
static void advance(meeting *self) {
    const int32_t side = self->fronts[BACKWARD].open.count < self->fronts[FORWARD].open.count;
    front *own = &self->fronts[side];
    const int32_t from = heap_pop(&own->open);
    self->is_closed[from] = true;
    site_set_close(self->fronts[FORWARD].reached, from);
    site_set_close(self->fronts[BACKWARD].reached, from);
    if (has_partner(self, &self->fronts[!side], &own->reached->sites[from], self->keys[side])) {
        lower_ceilings(self, side);
        look_from(self, side, from);
    }
}

void meet_from_both_ends(site_set *locations) {
    search *task = locations->task;
    site_set backward;
    meeting self;
    if (!open_meeting(&self, locations, &backward)) {
        return;
    }
    while (search_work(task, 8)) {
        self.keys[FORWARD] = heap_least_open(&self.fronts[FORWARD].open, self.is_closed);
        self.keys[BACKWARD] = heap_least_open(&self.fronts[BACKWARD].open, self.is_closed);
        if (self.keys[FORWARD] + self.keys[BACKWARD] >= self.bound) {
            break;
        }
        search_prove(task, self.keys[FORWARD] + self.keys[BACKWARD]);
        advance(&self);
    }
    if (search_start_tree(task)) {
        site_set_add_to_tree(locations);
        site_set_add_to_tree(&backward);
    }
}
