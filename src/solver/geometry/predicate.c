#include "solver/geometry/predicate.h"

/* An exact sum, as non-overlapping doubles of rising magnitude (Shewchuk, 1997). The build turns
 * off contraction into fused multiply-adds, which would break the error terms. */
typedef struct expansion {
    double terms[16];
    int32_t count;
} expansion;

/* A number as its nearest double and the remainder. */
typedef struct pair {
    double high, low;
} pair;

static pair exact_sum(double a, double b) {
    const double sum = a + b;
    const double b_part = sum - a;
    return (pair){sum, (a - (sum - b_part)) + (b - b_part)};
}

static pair halves(double value) {
    const double scaled = (0x1p27 + 1) * value;
    const double high = scaled - (scaled - value);
    return (pair){high, value - high};
}

static void expansion_add(expansion *total, double value) {
    int32_t kept = 0;
    for (int32_t i = 0; i < total->count; i++) {
        const pair sum = exact_sum(value, total->terms[i]);
        value = sum.high;
        if (sum.low != 0) {
            total->terms[kept++] = sum.low;
        }
    }
    if (value != 0) {
        total->terms[kept++] = value;
    }
    total->count = kept;
}

static void expansion_add_product(expansion *total, double a, double b) {
    if (a == 0 || b == 0) {
        return;
    }
    const pair x = halves(a);
    const pair y = halves(b);
    const double product = a * b;
    const double error =
        x.low * y.low - (((product - x.high * y.high) - x.low * y.high) - x.high * y.low);
    expansion_add(total, error);
    expansion_add(total, product);
}

static void expansion_add_pairs(expansion *total, pair a, pair b) {
    expansion_add_product(total, a.low, b.low);
    expansion_add_product(total, a.low, b.high);
    expansion_add_product(total, a.high, b.low);
    expansion_add_product(total, a.high, b.high);
}

int32_t orientation_exact(point a, point b, point c) {
    if (same_point(a, c) || same_point(b, c)) {
        return 0;
    }
    expansion total;
    total.count = 0;
    expansion_add_pairs(&total, exact_sum(b.x, -a.x), exact_sum(c.y, -a.y));
    expansion_add_pairs(&total, exact_sum(a.y, -b.y), exact_sum(c.x, -a.x));
    if (total.count == 0) {
        return 0;
    }
    return total.terms[total.count - 1] > 0 ? 1 : -1;
}

static bool reaches_line(segment line, segment other) {
    return orientation(line.a, line.b, other.a) * orientation(line.a, line.b, other.b) <= 0;
}

bool segments_meet(segment first, segment second) {
    /* The boxes settle the collinear and zero-length cases, where every orientation is zero. */
    return boxes_overlap(box_around(first.a, first.b), box_around(second.a, second.b)) &&
           reaches_line(first, second) && reaches_line(second, first);
}
