#include "solver/worlds/segments/joint.h"

#include "solver/geometry/predicate.h"

enum { LEFT = 1, RIGHT = 2, MOST_CONTACTS = 96 };

/* Where a segment touches a step, as positions along it, and the side to which it leads off. */
typedef struct contact {
    double first, last;
    uint32_t sides;
} contact;

static bool same_direction(point from, point a, point b) {
    return (a.x > from.x) == (b.x > from.x) && (a.y > from.y) == (b.y > from.y);
}

/* Widens the angle to hold one more segment. False if that takes a half turn or more. */
static bool widen(joint *angle, point at, point toward) {
    const int32_t from_right = orientation(at, angle->right, toward);
    const int32_t to_left = orientation(at, toward, angle->left);
    if (from_right == 0 && to_left == 0) {
        return same_direction(at, angle->right, toward);
    }
    if (from_right > 0 && to_left < 0) {
        angle->left = toward;
    } else if (from_right < 0 && to_left > 0) {
        angle->right = toward;
    } else {
        return from_right >= 0 && to_left >= 0;
    }
    return true;
}

joint joint_classify(const segment_index *segments, int32_t end) {
    const point at = segment_end(segments, end);
    const joint none = {.kind = JOINT_NONE};
    joint angle = {segment_end(segments, end ^ 1), segment_end(segments, end ^ 1), JOINT_LONE};
    if (same_point(at, angle.left)) {
        return none;
    }
    int32_t count = 0;
    const int32_t *near = segment_index_along(segments, (segment){at, at}, &count);
    for (int32_t i = 0; i < count; i++) {
        const segment other = segments->exact[near[i]];
        if (near[i] == end / 2 || same_point(other.a, other.b) ||
            !segments_meet(other, (segment){at, at})) {
            continue;
        }
        const bool inside = !same_point(at, other.a) && !same_point(at, other.b);
        if (inside || near[i] < end / 2 ||
            !widen(&angle, at, same_point(at, other.a) ? other.b : other.a)) {
            return none;
        }
        angle.kind = JOINT_CONVEX;
    }
    return angle;
}

bool joint_faces(const joint *bend, point at, point other) {
    return bend->kind == JOINT_CONVEX && orientation(at, bend->right, other) > 0 &&
           orientation(at, other, bend->left) > 0;
}

bool joint_is_tangent(const joint *bend, point at, point other) {
    return bend->kind != JOINT_CONVEX ||
           orientation(at, other, bend->right) * orientation(at, other, bend->left) >= 0;
}

/* A coordinate that rises along the step, with no rounding. */
static double position_on(segment step, point at) {
    if (step.a.x != step.b.x) {
        return step.a.x < step.b.x ? at.x : -at.x;
    }
    return step.a.y < step.b.y ? at.y : -at.y;
}

/* For a segment with an end on the step's line. `sides` is the sum of its ends' orientations. */
static contact contact_of(segment step, segment obstacle, bool a_on_line, int32_t sides) {
    const double a = position_on(step, obstacle.a);
    const double b = position_on(step, obstacle.b);
    if (sides == 0) {
        return (contact){min_double(a, b), max_double(a, b), 0};
    }
    return (contact){a_on_line ? a : b, a_on_line ? a : b, sides > 0 ? LEFT : RIGHT};
}

static void insert_contact(contact *contacts, int32_t count, contact next) {
    for (; count > 0 && contacts[count - 1].first > next.first; count--) {
        contacts[count] = contacts[count - 1];
    }
    contacts[count] = next;
}

static bool chain_has_both_sides(const contact *contacts, int32_t count, double end) {
    contact chain = {-INFINITY, -INFINITY, 0};
    for (int32_t i = 0; i < count; i++) {
        if (contacts[i].first > chain.last) {
            chain = contacts[i];
        }
        chain.last = max_double(chain.last, contacts[i].last);
        chain.sides |= contacts[i].sides;
        if (chain.sides == (LEFT | RIGHT) && chain.first < end) {
            return true;
        }
    }
    return false;
}

bool joints_block(const segment_index *segments, segment step) {
    contact contacts[MOST_CONTACTS];
    int32_t found = 0;
    int32_t count = 0;
    const int32_t *near = segment_index_along(segments, step, &count);
    for (int32_t i = 0; i < count && !same_point(step.a, step.b); i++) {
        const segment obstacle = segments->exact[near[i]];
        const int32_t a = orientation(step.a, step.b, obstacle.a);
        const int32_t b = orientation(step.a, step.b, obstacle.b);
        if (a * b < 0 && segments_meet(step, obstacle)) {
            return true;
        }
        /* Leaving a contact out can only let a step pass, which is the safe side. */
        if (a * b == 0 && found < MOST_CONTACTS) {
            const contact next = contact_of(step, obstacle, a == 0, a + b);
            if (next.last >= position_on(step, step.a) && next.first <= position_on(step, step.b)) {
                insert_contact(contacts, found++, next);
            }
        }
    }
    return chain_has_both_sides(contacts, found, position_on(step, step.b));
}
