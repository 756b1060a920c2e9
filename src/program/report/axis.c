#include "program/report/axis.h"

#include "program/drawing/svg.h"
#include "solver/base/numbers.h"

#include <math.h>

axis axis_begin(metric kind, bool logarithmic, double from, double to) {
    return (axis){kind, logarithmic, INFINITY, -INFINITY, from, .to = to};
}

void axis_include(axis *scale, double value) {
    if (fabs(value) < 1e300 && (value > 1e-300 || !scale->logarithmic)) {
        scale->low = min_double(scale->low, value);
        scale->high = max_double(scale->high, value);
    }
}

static void add_tick(axis *scale, double value) {
    if (value >= scale->low && value <= scale->high && scale->tick_count < MOST_TICKS) {
        scale->ticks[scale->tick_count++] = value;
    }
}

double axis_round_step(double least) {
    const double power = pow(10, floor(log10(least)));
    return power * (least > 5 * power ? 10 : least > 2 * power ? 5 : 2);
}

void axis_span(axis *scale, double low, double high, double step) {
    scale->low = low;
    scale->high = high;
    for (int32_t i = 0; low < high && i < MOST_TICKS; i++) {
        const double value = (ceil(low / step) + i) * step + 0.0;
        /* Far from zero, a step may be too small to change a double. */
        add_tick(scale, scale->tick_count > 0 && value == scale->ticks[scale->tick_count - 1]
                            ? NAN
                            : value);
    }
}

static void add_even_ticks(axis *scale, int32_t most) {
    axis_span(scale, scale->low, scale->high, axis_round_step((scale->high - scale->low) / most));
}

static void add_decade_ticks(axis *scale, int32_t most) {
    const double decades = log10(scale->high) - log10(scale->low);
    const int32_t stride = (int32_t)ceil(decades / most);
    for (int32_t power = (int32_t)floor(log10(scale->low) / stride) * stride;
         power <= log10(scale->high); power += stride) {
        add_tick(scale, pow(10, power));
        add_tick(scale, 3 * decades <= most   ? 2 * pow(10, power)
                        : 2 * decades <= most ? 3 * pow(10, power)
                                              : NAN);
        add_tick(scale, 3 * decades <= most ? 5 * pow(10, power) : NAN);
    }
}

void axis_settle(axis *scale, int32_t most_ticks) {
    if (scale->low > scale->high) {
        scale->low = scale->high = 1;
    }
    if (scale->logarithmic) {
        const double margin = max_double(pow(scale->high, 0.04) / pow(scale->low, 0.04), 1.1);
        scale->low /= margin;
        scale->high *= margin;
    } else {
        const double margin =
            max_double(0.05 * (scale->high - scale->low), 0.004 * fabs(scale->high) + 1e-200);
        scale->low -= margin;
        scale->high += margin;
    }
    (scale->logarithmic && scale->high > 6 * scale->low ? add_decade_ticks
                                                        : add_even_ticks)(scale, most_ticks);
}

double axis_place(const axis *scale, double value) {
    value = min_double(max_double(value, scale->low), scale->high);
    const double share = scale->logarithmic
                             ? (log(value) - log(scale->low)) / (log(scale->high) - log(scale->low))
                             : (value - scale->low) / (scale->high - scale->low);
    return scale->from + share * (scale->to - scale->from);
}

figure axis_tick_text(const axis *scale, int32_t index) {
    figure out = figure_of(scale->kind, scale->ticks[index]);
    if (is_length(scale->kind)) {
        /* Ticks are round, and neighbours may differ only in a late digit. */
        (void)snprintf(out.text, sizeof out.text, "%.12g", scale->ticks[index]);
    }
    return out;
}

void axis_draw_horizontal(FILE *stream, const axis *scale, double top, double bottom,
                          const char *title) {
    for (int32_t i = 0; i < scale->tick_count; i++) {
        const double x = axis_place(scale, scale->ticks[i]);
        svg_line(stream, x, top, x, bottom, RULE, 1);
        svg_text(stream, x, bottom + 15, "middle", MUTED, axis_tick_text(scale, i).text, SIZE_MAX);
    }
    svg_line(stream, scale->from, bottom, scale->to, bottom, MUTED, 1);
    svg_text(stream, (scale->from + scale->to) / 2, bottom + 33, "middle", INK, title, SIZE_MAX);
}

void axis_draw_vertical(FILE *stream, const axis *scale, double left, double right,
                        const char *title) {
    for (int32_t i = 0; i < scale->tick_count; i++) {
        const double y = axis_place(scale, scale->ticks[i]);
        svg_line(stream, left, y, right, y, RULE, 1);
        svg_text(stream, left - 6, y + 4, "end", MUTED, axis_tick_text(scale, i).text, SIZE_MAX);
    }
    svg_line(stream, left, scale->from, left, scale->to, MUTED, 1);
    svg_text(stream, left, scale->to - 9, "start", INK, title, SIZE_MAX);
}
