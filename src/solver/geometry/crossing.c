#include "solver/geometry/crossing.h"

#include "solver/geometry/wide.h"

/* The point (x / w, y / w). */
typedef struct homogeneous {
    wide x, y, w;
} homogeneous;

/* a * b - c * d. */
static void cross(wide *out, const wide *a, const wide *b, const wide *c, const wide *d) {
    wide left;
    wide right;
    wide_multiply(&left, a, b);
    wide_multiply(&right, c, d);
    wide_add(out, &left, -1, &right);
}

/* The line through two points, and the point on two lines, are both this vector product. */
static void meet(homogeneous *out, const homogeneous *a, const homogeneous *b) {
    cross(&out->x, &a->y, &b->w, &a->w, &b->y);
    cross(&out->y, &a->w, &b->x, &a->x, &b->w);
    cross(&out->w, &a->x, &b->y, &a->y, &b->x);
}

static void set_point(homogeneous *out, point at) {
    wide_set(&out->x, at.x);
    wide_set(&out->y, at.y);
    wide_set(&out->w, 1);
}

static void set_line(homogeneous *out, segment line) {
    homogeneous ends[2];
    set_point(&ends[0], line.a);
    set_point(&ends[1], line.b);
    meet(out, &ends[0], &ends[1]);
}

static void set_crossing(homogeneous *out, const crossing *where) {
    if (same_point(where->first.a, where->first.b)) {
        set_point(out, where->first.a);
        return;
    }
    homogeneous lines[2];
    set_line(&lines[0], where->first);
    set_line(&lines[1], where->second);
    meet(out, &lines[0], &lines[1]);
}

point crossing_rounded(const crossing *where) {
    homogeneous exact;
    set_crossing(&exact, where);
    return (point){wide_quotient(&exact.x, &exact.w), wide_quotient(&exact.y, &exact.w)};
}

int32_t crossing_orientation(const crossing corners[3]) {
    homogeneous points[3];
    for (int32_t i = 0; i < 3; i++) {
        set_crossing(&points[i], &corners[i]);
    }
    homogeneous line;
    meet(&line, &points[0], &points[1]);
    line.y.sign = -line.y.sign;
    wide across;
    wide offset;
    wide total;
    cross(&across, &line.x, &points[2].x, &line.y, &points[2].y);
    wide_multiply(&offset, &line.w, &points[2].w);
    wide_add(&total, &across, 1, &offset);
    return total.sign * points[0].w.sign * points[1].w.sign * points[2].w.sign;
}
