#include "program/report/charts.h"

#include "program/batch/provenance.h"
#include "program/report/picture.h"
#include "program/support/text.h"
#include "solver/base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PATHS = 6 };

/* Tries the recorded path, and then places near the results, where a moved campaign has it. */
static bool find_input(const method *run, source *input, char **path) {
    static const char *const places[] = {NULL, "", "instances/", "../instances/", "../"};
    const char *results = *(const char **)run->paths.data;
    const int folder = (int)(text_file_name(results) - results);
    solve_settings used;
    failure ignored;
    for (size_t i = 0;
         i < COUNT_OF(places) && provenance_settings(&run->run, results, &used, &ignored); i++) {
        *path = places[i] == NULL ? strdup(attributes_get_or(&run->run, "input_path", ""))
                                  : text_format("%.*s%s%s", folder, results, places[i],
                                                attributes_get_or(&run->run, "input", ""));
        if (*path != NULL && source_open(input, *path, used.layout, &ignored) &&
            source_has_identity(input, &run->run)) {
            return true;
        }
        source_close(input);
        free(*path);
        *path = NULL;
    }
    return false;
}

/* False if the method has no row that matches the instance. */
static bool load_layer(picture_layer *layer, const method *run, const instance *shown,
                       view_axes axes) {
    const char *const *paths = run->paths.data;
    failure ignored;
    bool found = false;
    bool ok = buffer_print(&layer->label, "%s", (const char *)run->label.data);
    for (size_t i = 0; ok && !found && i < run->paths.size / sizeof *paths; i++) {
        result_reader *results = result_reader_open(paths[i], RESULT_PATHS, &ignored);
        ok = results != NULL &&
             picture_layer_load(layer, results, paths[i], shown, axes, &found, &ignored);
        result_reader_close(results);
    }
    return ok && found;
}

/* The method with a path whose colour is farthest from those chosen, or -1. Only the first has the
 * optimum, since the others would repeat it. */
static int64_t next_method(const comparison *group, int64_t index, const int64_t *chosen,
                           int64_t count) {
    int64_t best = -1;
    int32_t widest = 0;
    for (int64_t i = 0; i < method_count(group); i++) {
        const lacas_status status = method_status(method_at(group, i), index);
        if (count == 0 && status == LACAS_OPTIMAL) {
            return i;
        }
        int32_t contrast = status == LACAS_FEASIBLE ? INT32_MAX : 0;
        for (int64_t k = 0; k < count; k++) {
            contrast = min_int32(contrast, style_contrast(style_of(i), style_of(chosen[k])));
        }
        best = contrast > widest ? i : best;
        widest = max_int32(contrast, widest);
    }
    return best;
}

static int64_t choose_methods(const comparison *group, int64_t index, int64_t chosen[MOST_PATHS]) {
    int64_t count = 0;
    for (; count < min_int64(method_count(group), MOST_PATHS); count++) {
        chosen[count] =
            method_count(group) <= MOST_PATHS ? count : next_method(group, index, chosen, count);
        if (chosen[count] < 0) {
            break;
        }
    }
    return count;
}

/* Sets `*drawn` unless the input turns out not to be the one that was solved. */
static bool draw_sample(FILE *stream, const comparison *group, const instance *shown,
                        view_axes axes, bool *drawn, failure *why) {
    picture_layer layers[MOST_PATHS] = {0};
    int64_t chosen[MOST_PATHS];
    const int64_t count = choose_methods(group, shown->index, chosen);
    failure ignored;
    *drawn = shown->world != NULL;
    axes = *drawn && view_axes_check(axes, shown->world, &ignored) ? axes : FIRST_AXES;
    for (int64_t i = 0; *drawn && i < count; i++) {
        layers[i].look = style_of(chosen[i]);
        *drawn = load_layer(&layers[i], method_at(group, chosen[i]), shown, axes);
    }
    bool ok = true;
    if (*drawn) {
        (void)fputs("<figure class=\"sample\">\n", stream);
        ok = picture_draw(stream, shown, axes, group->label.data, layers, count, why);
        (void)fprintf(stream,
                      "<figcaption>The paths of %s on one instance.</figcaption>\n</figure>\n",
                      count < method_count(group) ? "some methods" : "each method");
    }
    for (int64_t i = 0; i < count; i++) {
        picture_layer_free(&layers[i]);
    }
    return ok;
}

bool chart_sample(FILE *stream, const comparison *group, view_axes axes, failure *why) {
    const uint8_t *first = memchr(group->compared, 1, (size_t)group->instances);
    const int64_t index = first != NULL ? first - group->compared : 0;
    source input = {0};
    char *path = NULL;
    failure ignored;
    const instance *shown = find_input(method_at(group, 0), &input, &path)
                                ? source_instance(&input, index, index + 1, &ignored)
                                : NULL;
    bool drawn = false;
    const bool ok = shown == NULL || draw_sample(stream, group, shown, axes, &drawn, why);
    if (!drawn) {
        (void)fputs("<p class=\"note\">No sample paths: the input file is not at hand.</p>\n",
                    stream);
    }
    source_close(&input);
    free(path);
    return ok;
}
