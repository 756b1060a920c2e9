#include "solver/geometry/frame.h"

/* The bulk is what is left of an even sample without its extremes. */
enum { SAMPLES = 15, EXTREMES = 2 };

#define FARTHEST 0x1p30

/* A turned frame mixes the axes' rounding, so it must not stretch one of them too far. */
#define MOST_TURNED_STRETCH 0x1p12

static double stretch_for(double reach) {
    return reach > 0x1p-100 && reach < 0x1p-3 ? ldexp(0.5, -ilogb(reach)) : 1;
}

static point reach_from(box area, point origin) {
    return (point){max_double(origin.x - area.low.x, area.high.x - origin.x),
                   max_double(origin.y - area.low.y, area.high.y - origin.y)};
}

static frame frame_of(point origin, point direction, double scale, point stretch) {
    return (frame){origin,  {direction.x * scale, direction.y * scale},       scale,
                   stretch, {(float)(1 / stretch.x), (float)(1 / stretch.y)}, EMPTY_BOX};
}

frame frame_around(box region) {
    const point origin = point_between(region.low, region.high, 0.5);
    /* The origin is rounded, so in a tiny region it may lie well off the middle. */
    const point reach = reach_from(region, origin);
    const double scale = reach.x > 0 || reach.y > 0 ? 1 / max_double(reach.x, reach.y) : 1;
    frame view = frame_of(origin, (point){1, 0}, scale,
                          (point){stretch_for(reach.x * scale), stretch_for(reach.y * scale)});
    view.region = (box){frame_map(&view, region.low), frame_map(&view, region.high)};
    return view;
}

static void insert_in_order(double *values, int32_t count, double value) {
    for (; count > 0 && values[count - 1] > value; count--) {
        values[count] = values[count - 1];
    }
    values[count] = value;
}

static box bulk_of(const frame *view, const point *points, int32_t count) {
    double x[SAMPLES];
    double y[SAMPLES];
    for (int32_t i = 0; i < SAMPLES; i++) {
        const point at = frame_map(view, points[(int64_t)count * (2 * i + 1) / SAMPLES / 2]);
        insert_in_order(x, i, at.x);
        insert_in_order(y, i, at.y);
    }
    return (box){{x[EXTREMES], y[EXTREMES]},
                 {x[SAMPLES - 1 - EXTREMES], y[SAMPLES - 1 - EXTREMES]}};
}

/* The mapped box around what both the ellipse and the region hold, with room for rounding. */
static box mapped_region(const frame *view, segment foci, double bound, box region) {
    box area = EMPTY_BOX;
    for (int32_t i = 0; i < 4; i++) {
        const point corner = frame_map(view, (point){i & 1 ? region.high.x : region.low.x,
                                                     i & 2 ? region.high.y : region.low.y});
        area = box_union(area, (box){corner, corner});
    }
    const point reach = reach_from(area, (point){0, 0});
    area = box_padded(area, 0x1p-32 * max_double(reach.x, reach.y));
    if (isinf(bound)) {
        return area;
    }
    const point middle = point_between(frame_map(view, foci.a), frame_map(view, foci.b), 0.5);
    const point axes = ellipse_half_axes(foci, bound);
    const point half = {axes.x * view->scale * view->stretch.x,
                        axes.y * view->scale * view->stretch.y};
    const box ellipse = {{middle.x - half.x, middle.y - half.y},
                         {middle.x + half.x, middle.y + half.y}};
    return box_intersection(
        area, box_padded(ellipse, 0x1p-32 * max_double(fabs(middle.x), fabs(middle.y))));
}

frame frame_between(segment foci, double bound, box region, const point *points, int32_t count) {
    const double apart = distance(foci.a, foci.b);
    const point direction =
        apart > 0 ? (point){(foci.b.x - foci.a.x) / apart, (foci.b.y - foci.a.y) / apart}
                  : (point){1, 0};
    /* From a sample, since a focus may itself be an outlier. */
    const frame turned = frame_of(points[count / 2], direction, 1, (point){1, 1});
    const box bulk = bulk_of(&turned, points, count);
    const point centre = point_between(bulk.low, bulk.high, 0.5);
    point origin = {turned.origin.x + centre.x * direction.x - centre.y * direction.y,
                    turned.origin.y + centre.x * direction.y + centre.y * direction.x};
    point size = reach_from(bulk, centre);
    if (!(size.x > 0 || size.y > 0) || bound < 2 * max_double(size.x, size.y)) {
        origin = point_between(foci.a, foci.b, 0.5);
        size.x = size.y = max_double(min_double(bound, box_longer_side(region)) / 2, 1e-140);
    }
    const double longer = max_double(size.x, size.y);
    const point stretch = {min_double(stretch_for(size.x / longer), MOST_TURNED_STRETCH),
                           min_double(stretch_for(size.y / longer), MOST_TURNED_STRETCH)};
    const point reach = reach_from(region, origin);
    const double farthest = min_double(reach.x + reach.y, bound + distance(origin, foci.a)) *
                            max_double(stretch.x, stretch.y);
    frame view = frame_of(origin, direction, 1 / max_double(longer, farthest / FARTHEST), stretch);
    view.region = mapped_region(&view, foci, bound, region);
    return view;
}
