/* A step is followed on its left and on its right, infinitely close to it. It is allowed if one of
 * the two gets through; it can change sides only where no edge runs along it. */
#include "program/worlds/polygons/steps.h"

#include "solver/geometry/predicate.h"

enum { LEFT = 1, RIGHT = -1 };

/* The spot just ahead of `at` on the way to `toward`, and even less to one side. No edge has it. */
typedef struct probe {
    point at, toward;
    int32_t side;
} probe;

/* Goes through the ends of the edges that leave a point. */
typedef struct spokes {
    const edge_list *list;
    point hub;
    int64_t next; /* two for each edge */
    point end;
} spokes;

static int32_t compare(double a, double b) {
    return (a > b) - (a < b);
}

static bool lies_on(segment line, point at) {
    return boxes_overlap(box_around(line.a, line.b), (box){at, at}) &&
           orientation(line.a, line.b, at) == 0;
}

/* For parallel lines. */
static bool run_alike(segment first, segment second) {
    return compare(first.a.x, first.b.x) == compare(second.a.x, second.b.x) &&
           compare(first.a.y, first.b.y) == compare(second.a.y, second.b.y);
}

static int32_t side_of(segment line, probe spot) {
    int32_t side = orientation(line.a, line.b, spot.at);
    side = side != 0 ? side : orientation(line.a, line.b, spot.toward);
    return side != 0                                          ? side
           : run_alike(line, (segment){spot.at, spot.toward}) ? spot.side
                                                              : -spot.side;
}

static bool is_below(probe spot, double y) {
    return spot.at.y != y       ? spot.at.y < y
           : spot.toward.y != y ? spot.toward.y < y
                                : (spot.toward.x > spot.at.x) == (spot.side == RIGHT);
}

/* Counts each polygon's edges to the right of the spot. */
static bool is_solid(const edge_list *list, probe spot) {
    const box ray = {spot.at, {INFINITY, spot.at.y}};
    int64_t polygon = NO_POLYGON;
    bool inside = false;
    for (int64_t i = 0; (i = edge_list_next(list, ray, i)) < list->count; i++) {
        const edge next = list->edges[i];
        if (next.polygon == NO_POLYGON || (inside && next.polygon != polygon)) {
            break;
        }
        const bool rises = is_below(spot, next.line.b.y);
        inside ^=
            rises != is_below(spot, next.line.a.y) && rises == (side_of(next.line, spot) == LEFT);
        polygon = next.polygon;
    }
    return inside;
}

static bool next_spoke(spokes *all) {
    for (;;) {
        const int64_t index = edge_list_next(all->list, (box){all->hub, all->hub}, all->next / 2);
        if (index == all->list->count) {
            return false;
        }
        const segment line = all->list->edges[index].line;
        all->next = max_int64(all->next, 2 * index);
        all->end = all->next++ % 2 == 0 ? line.a : line.b;
        if (!same_point(all->end, all->hub) && lies_on(line, all->hub)) {
            return true;
        }
    }
}

/* Whether no two spokes hold the spot between them in 180 degrees or less. */
static bool is_in_wide_sector(const edge_list *list, probe spot) {
    for (spokes first = {list, spot.at}; next_spoke(&first);) {
        const bool is_before = side_of((segment){spot.at, first.end}, spot) == LEFT;
        for (spokes second = {list, spot.at}; is_before && next_spoke(&second);) {
            if (side_of((segment){spot.at, second.end}, spot) == RIGHT &&
                orientation(spot.at, first.end, second.end) >= 0) {
                return false;
            }
        }
    }
    return true;
}

/* Each sector lies to the left of the spokes of one direction. */
static bool has_several_free_sectors(const edge_list *list, point at) {
    segment found = {at, at};
    for (spokes all = {list, at}; next_spoke(&all);) {
        const segment own = {at, all.end};
        if (is_solid(list, (probe){at, all.end, LEFT})) {
            continue;
        }
        if (!same_point(found.b, at) &&
            !(run_alike(found, own) && orientation(at, found.b, own.b) == 0)) {
            return true;
        }
        found = own;
    }
    return false;
}

/* For a free spot. */
static bool may_stop(const edge_list *list, probe spot, bool is_end) {
    return is_end || is_in_wide_sector(list, spot) || !has_several_free_sectors(list, spot.at);
}

static bool may_stay(const edge_list *list, point at, bool is_end) {
    probe spot = {at, {at.x == 0 ? 1 : 0, at.y}, LEFT};
    spokes all = {list, at};
    while (is_solid(list, spot) || !may_stop(list, spot, is_end)) {
        if (!next_spoke(&all)) {
            return false;
        }
        spot.toward = all.end;
    }
    return true;
}

static bool has_spoke_on(const edge_list *list, segment line, int32_t side) {
    for (spokes all = {list, line.a}; next_spoke(&all);) {
        if (orientation(line.a, line.b, all.end) == side &&
            (side != 0 || run_alike(line, (segment){line.a, all.end}))) {
            return true;
        }
    }
    return false;
}

static bool straddles(segment line, segment other) {
    return orientation(line.a, line.b, other.a) * orientation(line.a, line.b, other.b) < 0;
}

/* Cuts the line short at the first end of an edge on it. False if an edge crosses it. */
static bool find_piece(const edge_list *list, segment *line) {
    const segment whole = *line;
    const box area = box_around(whole.a, whole.b);
    for (int64_t i = 0; (i = edge_list_next(list, area, i)) < list->count; i++) {
        const segment other = list->edges[i].line;
        if (straddles(whole, other) && straddles(other, whole)) {
            return false;
        }
        line->b = !same_point(other.a, whole.a) && lies_on(*line, other.a) ? other.a : line->b;
        line->b = !same_point(other.b, whole.a) && lies_on(*line, other.b) ? other.b : line->b;
    }
    return true;
}

bool polygons_allow(const edge_list *list, path_step step) {
    const point from = step_line(step).a;
    const point to = step_line(step).b;
    if (same_point(from, to)) {
        return may_stay(list, from, step.from_is_end && step.to_is_end);
    }
    bool left = false;
    bool right = false;
    for (segment piece = {from, to}; !same_point(piece.a, to); piece = (segment){piece.b, to}) {
        if (!find_piece(list, &piece)) {
            return false;
        }
        const probe on_left = {piece.a, to, LEFT};
        const probe on_right = {piece.a, to, RIGHT};
        if (same_point(piece.a, from)) {
            left = !is_solid(list, on_left) && may_stop(list, on_left, step.from_is_end);
            right = !is_solid(list, on_right) && may_stop(list, on_right, step.from_is_end);
        } else {
            /* A side that meets no edge stays free. */
            left = left && !has_spoke_on(list, piece, LEFT);
            right = right && !has_spoke_on(list, piece, RIGHT);
        }
        if (left != right && !has_spoke_on(list, piece, 0)) {
            left = right = true;
        }
    }
    return (left && may_stop(list, (probe){to, from, RIGHT}, step.to_is_end)) ||
           (right && may_stop(list, (probe){to, from, LEFT}, step.to_is_end));
}
