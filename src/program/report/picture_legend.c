#include "program/report/picture_legend.h"

#include "program/drawing/svg.h"
#include "program/report/remarks.h"
#include "program/support/axis_names.h"
#include "program/support/text.h"
#include "program/worlds/kinds.h"

#include <inttypes.h>

enum { ROW = 18, KEY_WIDTH = 30, TEXT_LEFT = KEY_WIDTH + 8 };

void legend_draw_end(FILE *stream, point at, bool is_goal, double size) {
    if (!isfinite(at.x) || !isfinite(at.y)) {
        return;
    }
    (void)fprintf(stream,
                  "<path transform=\"translate(%.1f %.1f) scale(%g)\" fill=\"" INK
                  "\" stroke=\"#fff\" stroke-width=\"1.2\" d=\"%s\"/>\n",
                  at.x, at.y, size,
                  is_goal
                      ? "M0-11L2.9-4 10.5-3.4 4.7 1.5 6.5 8.9 0 4.9-6.5 8.9-4.7 1.5-10.5-3.4-2.9-4Z"
                      : "M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0");
}

static bool has_samplers(const legend *key) {
    bool found = false;
    for (int64_t i = 0; i < key->count; i++) {
        found |= key->layers[i].is_sampler;
    }
    return found;
}

static bool is_projection(const legend *key) {
    return key->dimensions > PLANE || key->axes.across != 0;
}

double legend_height(const legend *key) {
    int64_t rows = 1 + key->count + has_samplers(key) + key->striped + key->view->thinned +
                   key->hides_locations + is_projection(key);
    for (int64_t i = 0; i < key->count; i++) {
        rows += key->layers[i].tree.size > 0;
    }
    return (double)rows * ROW + 10;
}

static void draw_scale(FILE *stream, const legend *key, double y) {
    const double length = key->scale_length * key->view->scale;
    char text[40];
    (void)snprintf(text, sizeof text, "%g", key->scale_length);
    (void)fprintf(stream,
                  "<path class=\"scale\" fill=\"none\" stroke=\"" INK
                  "\" stroke-width=\"1.5\" d=\"M%d %.1fv5h%.1fv-5\"/>\n",
                  CANVAS_SIZE - 1, y - 8, -length);
    svg_text(stream, CANVAS_SIZE - length - 7, y, "end", INK, text, SIZE_MAX);
}

static void draw_first_row(FILE *stream, const legend *key, double y) {
    char text[40 + DESCRIPTION_SIZE];
    legend_draw_end(stream, (point){7, y - 4}, false, 0.75);
    svg_text(stream, 18, y, "start", INK, "start", SIZE_MAX);
    legend_draw_end(stream, (point){64, y - 4}, true, 0.75);
    svg_text(stream, 76, y, "start", INK, "goal", SIZE_MAX);
    const int used =
        snprintf(text, sizeof text, "%" PRId64 " locations, ", key->world->point_count);
    kind_of(key->world)->describe(key->world, text + used);
    svg_text(stream, 116, y, "start", MUTED, text, SIZE_MAX);
    draw_scale(stream, key, y);
}

static void draw_path_row(FILE *stream, const legend *key, int64_t index, double y) {
    const picture_layer *own = &key->layers[index];
    const picture_layer *drawn = &key->layers[picture_layer_original(key->layers, index)];
    const bool solved = has_path(own->result.status);
    char text[400];
    (void)snprintf(text, sizeof text, "%.200s%s: %s%s%s%s%s%.100s", (const char *)own->label.data,
                   own->is_sampler ? SAMPLER_MARK : "",
                   lacas_status_name((int32_t)own->result.status), solved ? ", cost " : "",
                   solved ? figure_of(METRIC_COST, own->result.cost).text : "",
                   solved && own->path.size == 0 ? ", path not stored" : "",
                   drawn != own ? ", the same path as " : "",
                   drawn != own ? (const char *)drawn->label.data : "");
    if (own->path.size > 0) {
        svg_line(stream, 0, y - 4, KEY_WIDTH, y - 4, drawn->look.colour, PATH_WIDTH);
        style_marker(stream, drawn->look, (point){KEY_WIDTH / 2.0, y - 4});
    }
    svg_text(stream, TEXT_LEFT, y, "start", INK, text, LONGEST_CAPTION);
}

static void draw_tree_row(FILE *stream, const picture_layer *layer, double y) {
    const int64_t edges = (int64_t)(layer->tree.size / sizeof(segment));
    char text[400];
    (void)snprintf(text, sizeof text, "%.200s: search tree, %" PRId64 " edge%s",
                   (const char *)layer->label.data, edges, plural(edges));
    (void)fprintf(stream,
                  "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%g\" "
                  "d=\"M0 %.1fh10l9-4h11m-11 0l11 4m-20 0l9 5h11\"/>\n",
                  style_tint(layer->look).text, 1.5 * TREE_WIDTH, y - 4.5);
    svg_text(stream, TEXT_LEFT, y, "start", INK, text, LONGEST_CAPTION);
}

void legend_draw(FILE *stream, const legend *key) {
    char projection[160];
    (void)snprintf(projection, sizeof projection,
                   "A projection of %d dimensions, with %s across and %s up.%s", key->dimensions,
                   axis_name_of(key->axes.across).text, axis_name_of(key->axes.up).text,
                   key->dimensions > PLANE ? " What overlaps here may lie apart." : "");
    const char *const notes[] = {
        is_projection(key) ? projection : NULL,
        key->striped ? "Stripes mark where lines coincide." : NULL,
        has_samplers(key) ? "A sampler solves another problem: it may turn anywhere, not only at "
                            "the locations."
                          : NULL,
        !key->view->thinned                  ? NULL
        : key->world->box_count > MOST_LINES ? "Only a sample of the boxes is drawn."
                                             : "Only a sample of the lines is drawn.",
        key->hides_locations ? "The locations are too many to draw." : NULL};
    double y = ROW;
    draw_first_row(stream, key, y);
    for (int64_t i = 0; i < key->count; i++) {
        draw_path_row(stream, key, i, y += ROW);
        if (key->layers[i].tree.size > 0) {
            draw_tree_row(stream, &key->layers[i], y += ROW);
        }
    }
    for (size_t i = 0; i < COUNT_OF(notes); i++) {
        if (notes[i] != NULL) {
            svg_text(stream, 0, y += ROW, "start", MUTED, notes[i], SIZE_MAX);
        }
    }
}
