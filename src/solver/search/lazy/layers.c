/* The level K is split into a share for each front. An arc that would give its head the cost c is
 * due if c is under its front's share, and c plus the straight distance to the other end is under
 * K. So the fronts cover any path under K from both ends, up to one arc between them. That is due
 * too: so is any arc into the other front, if the path through it is under K. */
#include "solver/search/lazy/layers.h"

#define FRESH (-1.0)
#define FAR_CHEAPER 3.0

/* Of the level: the first layer's rise, the least one, and the doubt about when an arc fell due. */
#define FIRST_RISE 0x1p-9
#define LEAST_RISE 0x1p-38
#define DOUBT 0x1p-42

/* A layer should list as many arcs as all before it, or twice as many in a bulky search, so that
 * each location is scanned from only a few times. Order within the layer is the agenda's job. */
enum { LEAST_LAYER = 512, BULKY = 1 << 17, LARGEST_LAYER = 1 << 21, ARCS_PER_LOCATION = 64 };

static search *task_of(const layers *proof) {
    return proof->both.book->task;
}

static double share_of_layer(int32_t bucket) {
    return bucket > 1 ? (double)(bucket - 1) / (AGENDA_BUCKETS - 1) : 0;
}

double layers_level(const layers *proof, int32_t bucket) {
    const rising *shares = proof->shares;
    return shares[FORWARD].from + shares[BACKWARD].from +
           (shares[FORWARD].rise + shares[BACKWARD].rise) * share_of_layer(bucket);
}

static int64_t wanted_size(const layers *proof) {
    const int64_t largest =
        max_int64(LARGEST_LAYER, (int64_t)ARCS_PER_LOCATION * task_of(proof)->count);
    return min_int64(
        LEAST_LAYER + proof->listed_before + max_int64(proof->listed_before - BULKY, 0), largest);
}

static double least_rise(const layers *proof) {
    return max_double(proof->level.from * LEAST_RISE,
                      LACAS_MIN_COORDINATE * LEAST_RISE * LEAST_RISE);
}

/* A layer that is far too thick ends early. The thinnest never does, since it has only ties. */
static void limit_layer(layers *proof) {
    const int64_t most = (4 * wanted_size(proof) + task_of(proof)->count) / ARCS_PER_PAGE +
                         2 * (int64_t)AGENDA_BUCKETS;
    if (proof->due.page_count > most && proof->level.rise > least_rise(proof)) {
        agenda_cut(&proof->due, most / 2);
        proof->is_cut = true;
    }
}

static void scan_from(layers *proof, int32_t side, int32_t tail) {
    search *task = task_of(proof);
    const front *own = &proof->both.sides[side];
    const double reach = task->options->max_step;
    due_scan scan = {
        .points = task->tree.points,
        .ahead = own->ahead,
        .costs = own->costs,
        .rests = proof->both.sides[!side].costs,
        .side = side,
        .reach_squared = reach * reach * (1 + SQUARED_DOUBT),
        .improvement = IMPROVEMENT,
        .level = proof->level,
        .share = proof->shares[side],
        .source = search_at(task, proof->both.book->locations[tail]),
        .cost = own->costs[tail],
        .earliest = proof->wakes[side][tail] == FRESH ? -INFINITY : -DOUBT * proof->level.from,
        .bucket_count = AGENDA_BUCKETS,
        .found = proof->found,
        .slack = INFINITY,
    };
    task->vectors->list_due(&scan, proof->both.root);
    const ranking found = scan.found;
    for (int32_t i = 0; i < found.count; i++) {
        agenda_add(&proof->due, side, (int32_t)found.keys[i], (due_arc){tail, found.indices[i]});
    }
    proof->wakes[side][tail] = proof->level.from + proof->level.rise + scan.slack;
    proof->listed += scan.found.count;
    (void)search_work(task, scan.work / 8 + scan.found.count);
    limit_layer(proof);
}

static void reach(layers *proof, int32_t side, due_arc arc, double cost) {
    if (isinf(proof->both.sides[side].costs[arc.head]) || proof->wakes[side][arc.head] != FRESH) {
        proof->wakes[side][arc.head] = FRESH;
        proof->fresh[side][proof->fresh_counts[side]++] = arc.head;
    }
    fronts_reach(&proof->both, side, arc.head, arc.tail, cost);
}

void layers_follow(layers *proof, int32_t side, due_arc arc) {
    if (layers_want(proof, side, arc)) {
        reach(proof, side, arc,
              proof->both.sides[side].costs[arc.tail] +
                  ledger_distance(proof->both.book, arc.tail, arc.head));
    }
}

/* The front that has been the cheaper gets most of the rise. If it has been far cheaper, as where
 * its end is enclosed, it takes some of the other's share too. */
static void share_out(layers *proof, double rise) {
    const int32_t cheaper = proof->weighed[BACKWARD] < proof->weighed[FORWARD];
    const double ratio =
        (double)(proof->weighed[cheaper] + 64) / (double)(proof->weighed[!cheaper] + 64);
    rising *own = &proof->shares[cheaper];
    rising *other = &proof->shares[!cheaper];
    other->from *= min_double(sqrt(ratio * FAR_CHEAPER), 1);
    other->rise = rise * (ratio * ratio * ratio * ratio) / 2;
    own->rise = rise - other->rise + max_double(proof->level.from - own->from - other->from, 0);
    proof->level.rise = rise;
}

/* The lowest level at which a front may have another arc. */
static double first_wake(const layers *proof, int32_t side) {
    const front *own = &proof->both.sides[side];
    double first = INFINITY;
    for (int32_t i = 0; i < own->count; i++) {
        first = min_double(first, proof->wakes[side][own->members[i]]);
    }
    return first;
}

static double next_rise(const layers *proof, double wake) {
    const double room = (double)wanted_size(proof) / (double)(1 + proof->listed);
    const double factor = proof->is_cut
                              ? max_double(share_of_layer(proof->due.end) / 2, 1.0 / AGENDA_BUCKETS)
                              : min_double(max_double(sqrt(room), 0.25), 4);
    return max_double(proof->level.rise * factor, wake - proof->level.from);
}

static void scan_awake(layers *proof, int32_t side, bool was_cut) {
    const bool wakes_all = was_cut || proof->shares[side].rise > proof->level.rise;
    const front *own = &proof->both.sides[side];
    const double end = proof->level.from + proof->level.rise;
    for (int32_t i = 0; i < own->count && search_work(task_of(proof), 1); i++) {
        if (wakes_all || proof->wakes[side][own->members[i]] <= end) {
            scan_from(proof, side, own->members[i]);
        }
    }
}

static void begin_layer(layers *proof) {
    const bool was_cut = proof->is_cut;
    const double done = share_of_layer(proof->due.end);
    const double wakes[2] = {was_cut ? 0 : first_wake(proof, FORWARD),
                             was_cut ? 0 : first_wake(proof, BACKWARD)};
    /* A front leaves some arcs to the other, which matters only if they were on a path under K. */
    proof->is_exhausted = (isinf(wakes[FORWARD]) || isinf(wakes[BACKWARD])) &&
                          task_of(proof)->best >= proof->level.from + proof->level.rise;
    if (proof->is_exhausted) {
        return;
    }
    proof->level.from += proof->level.rise * done;
    proof->shares[FORWARD].from += proof->shares[FORWARD].rise * done;
    proof->shares[BACKWARD].from += proof->shares[BACKWARD].rise * done;
    proof->listed_before += was_cut ? 0 : proof->listed;
    const double rise = next_rise(proof, min_double(wakes[FORWARD], wakes[BACKWARD]));
    share_out(proof, max_double(min_double(rise, search_ceiling(task_of(proof)) * (1 + DOUBT) -
                                                     proof->level.from),
                                least_rise(proof)));
    proof->listed = 0;
    proof->is_cut = false;
    proof->due.end = AGENDA_BUCKETS;
    scan_awake(proof, FORWARD, was_cut);
    scan_awake(proof, BACKWARD, was_cut);
}

void layers_prepare(layers *proof) {
    search *task = task_of(proof);
    for (int32_t side = FORWARD; side <= BACKWARD; side++) {
        for (int32_t i = 0; i < proof->fresh_counts[side] && !search_halted(task); i++) {
            scan_from(proof, side, proof->fresh[side][i]);
        }
        proof->fresh_counts[side] = 0;
    }
    while (proof->due.page_count == 0 && !proof->is_exhausted && !search_halted(task) &&
           layers_level(proof, proof->due.end) < search_ceiling(task)) {
        begin_layer(proof);
    }
}

bool layers_create(layers *proof, const ledger *book) {
    search *task = book->task;
    const double straight = search_distance(task, task->start, task->goal);
    *proof = (layers){.due = {task->scratch, .end = AGENDA_BUCKETS},
                      .level = {straight},
                      .shares = {{straight / 2}, {straight / 2}}};
    share_out(proof, max_double(straight * FIRST_RISE, least_rise(proof)));
    for (int32_t side = FORWARD; side <= BACKWARD; side++) {
        proof->wakes[side] = ARENA_ARRAY(task->scratch, double, task->count);
        proof->fresh[side] = ARENA_ARRAY(task->scratch, int32_t, task->count);
    }
    if (!ranking_create(&proof->found, task->count, task->scratch) ||
        !fronts_create(&proof->both, book)) {
        return false;
    }
    reach(proof, FORWARD, (due_arc){-1, book->positions[task->start]}, 0);
    reach(proof, BACKWARD, (due_arc){-1, book->positions[task->goal]}, 0);
    return true;
}
