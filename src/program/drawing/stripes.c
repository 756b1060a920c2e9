#include "program/drawing/stripes.h"

#include <stdlib.h>

/* In pixels. The eye mixes stripes that are shorter than the second. */
enum { STRIPE = 13, SHORTEST_STRIPE = 6 };

/* Cutting takes time with the square of the lines, and among more nobody could follow one. */
enum { MOST_CUT_LINES = 4000 };

/* Ends are rounded to this part of a pixel, and one within twice that of a line lies on it. */
#define GRAIN 0.0625

typedef struct shared_line {
    segment line; /* on the canvas, with its ends in a fixed order */
    int32_t series;
    int32_t rank, sharers; /* among the series that have this line */
    int32_t turn;          /* the rank whose colour comes first */
} shared_line;

void stripes_begin_series(stripes *all, const char *colour) {
    colour_text copy;
    (void)snprintf(copy.text, sizeof copy.text, "%s", colour);
    all->failed |= !buffer_append(&all->colours, &copy, sizeof copy);
}

static int compare_points(point a, point b) {
    return a.x != b.x ? (a.x > b.x) - (a.x < b.x) : (a.y > b.y) - (a.y < b.y);
}

static int compare_lines(segment first, segment second) {
    const int order = compare_points(first.a, second.a);
    return order != 0 ? order : compare_points(first.b, second.b);
}

static int by_line_and_series(const void *first, const void *second) {
    const shared_line *a = first;
    const shared_line *b = second;
    const int order = compare_lines(a->line, b->line);
    return order != 0 ? order : a->series - b->series;
}

static segment in_order(point a, point b) {
    return compare_points(a, b) <= 0 ? (segment){a, b} : (segment){b, a};
}

static point rounded(point at) {
    return (point){round(at.x / GRAIN) * GRAIN, round(at.y / GRAIN) * GRAIN};
}

void stripes_add(stripes *all, const canvas *view, segment line) {
    if (canvas_place_line(view, &line) && distance(line.a, line.b) > 2 * GRAIN) {
        const shared_line next = {in_order(rounded(line.a), rounded(line.b)),
                                  .series = (int32_t)(all->colours.size / sizeof(colour_text)) - 1};
        all->failed |= !buffer_append(&all->lines, &next, sizeof next);
    }
}

static bool lies_within(segment line, point at) {
    const point along = {line.b.x - line.a.x, line.b.y - line.a.y};
    const point to = {at.x - line.a.x, at.y - line.a.y};
    const double square = distance_squared(line.a, line.b);
    const double ahead = along.x * to.x + along.y * to.y;
    const double aside = along.x * to.y - along.y * to.x;
    return ahead > 0 && ahead < square && aside * aside <= 4 * GRAIN * GRAIN * square;
}

/* On a grid, one path may take in a single step what another takes in several. So a line is cut
 * where another ends on it. */
static void cut_at_ends(stripes *all) {
    size_t count = all->lines.size / sizeof(shared_line);
    for (size_t k = 0; k < 2 * count && count <= MOST_CUT_LINES; k++) {
        const shared_line other = ((shared_line *)all->lines.data)[k / 2];
        const point end = k % 2 == 0 ? other.line.a : other.line.b;
        for (size_t i = 0; i < count; i++) {
            shared_line *own = (shared_line *)all->lines.data + i;
            if (lies_within(own->line, end)) {
                const shared_line rest = {in_order(end, own->line.b), .series = own->series};
                own->line = in_order(own->line.a, end);
                all->failed |= !buffer_append(&all->lines, &rest, sizeof rest);
            }
        }
        count = all->lines.size / sizeof(shared_line);
    }
}

/* Keeps only the lines that are shared, and returns their number. */
static size_t keep_shared(shared_line *lines, size_t count) {
    size_t kept = 0;
    int32_t turn = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_lines(lines[first].line, lines[end].line) == 0) {
            end++;
        }
        const bool is_shared = lines[first].series != lines[end - 1].series;
        for (size_t i = first; is_shared && i < end; i++) {
            lines[kept++] = (shared_line){lines[i].line, lines[i].series, (int32_t)(i - first),
                                          (int32_t)(end - first), turn};
        }
        turn += is_shared;
    }
    return kept;
}

static void write_part(FILE *stream, segment line, double from, double to) {
    const point a = point_between(line.a, line.b, from);
    const point b = point_between(line.a, line.b, to);
    (void)fprintf(stream, "M%.1f %.1fL%.1f %.1f", a.x, a.y, b.x, b.y);
}

/* A line that is too short for every colour shows some, and the next line the others. */
static void write_stripes(FILE *stream, const shared_line *own) {
    const double length = distance(own->line.a, own->line.b);
    const int32_t most = max_int32(1, (int32_t)(length / SHORTEST_STRIPE));
    const int32_t count = min_int32(most, max_int32(own->sharers, (int32_t)(length / STRIPE)));
    for (int32_t i = 0; i < count; i++) {
        if ((own->turn + i) % own->sharers == own->rank) {
            write_part(stream, own->line, (double)i / count, (double)(i + 1) / count);
        }
    }
}

static void draw(FILE *stream, const stripes *all, size_t count, double width) {
    const shared_line *lines = all->lines.data;
    const colour_text *colours = all->colours.data;
    /* White first, or the smoothed edges of what lies below would tint the stripes. */
    (void)fprintf(stream, "<path stroke=\"#fff\" stroke-width=\"%g\" d=\"", width + 1);
    for (size_t i = 0; i < count; i++) {
        if (lines[i].rank == 0) {
            write_part(stream, lines[i].line, 0, 1);
        }
    }
    (void)fputs("\"/>\n", stream);
    for (size_t series = 0; series < all->colours.size / sizeof *colours; series++) {
        (void)fprintf(stream, "<path class=\"stripes\" stroke=\"%s\" stroke-width=\"%g\" d=\"",
                      colours[series].text, width);
        for (size_t i = 0; i < count; i++) {
            if (lines[i].series == (int32_t)series) {
                write_stripes(stream, &lines[i]);
            }
        }
        (void)fputs("\"/>\n", stream);
    }
}

bool stripes_finish(stripes *all, const canvas *view, double width, bool *any) {
    const bool several = all->colours.size > sizeof(colour_text);
    if (several) {
        cut_at_ends(all);
    }
    size_t count = !several || all->failed ? 0 : all->lines.size / sizeof(shared_line);
    if (count > 0) {
        qsort(all->lines.data, count, sizeof(shared_line), by_line_and_series);
        count = keep_shared(all->lines.data, count);
    }
    if (count > 0) {
        draw(view->stream, all, count, width);
        *any = true;
    }
    buffer_free(&all->lines);
    buffer_free(&all->colours);
    return !all->failed;
}
