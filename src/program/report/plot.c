#include "program/report/plot.h"

#include "program/batch/provenance.h"
#include "program/batch/worker.h"
#include "program/report/labels.h"
#include "program/report/picture.h"
#include "program/store/instances/input_files.h"
#include "program/support/output.h"
#include "program/support/text.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_LAYERS = 64 };

typedef struct plot {
    const plot_settings *settings;
    const char *const *paths; /* of the results */
    int64_t count;
    result_reader *results[MOST_LAYERS];
    const attributes *runs[MOST_LAYERS];
    picture_layer layers[MOST_LAYERS];
    source input;
    view_axes axes;
} plot;

/* Results files hold no trees, so the search runs again, for as many iterations as it did. */
static bool search_again(plot *self, int64_t index, const instance *shown, failure *why) {
    picture_layer *layer = &self->layers[index];
    const char *oracle =
        attributes_get(self->runs[index], "oracle") != NULL ? self->settings->oracle : NULL;
    solve_settings used;
    plugin loaded = {0};
    worker solver = {.session = {.source = &loaded}};
    result_row row;
    bool ok = provenance_settings(self->runs[index], self->paths[index], &used, why);
    const plugin_request request = {oracle, used.oracle_argument, self->settings->python, 1};
    ok = ok && provenance_load_plugin(&loaded, self->runs[index], self->paths[index], &request,
                                      self->input.info->dimensions, why);
    used.search.record_tree = true;
    used.search.time_limit = INFINITY;
    /* One that finished may have had an index, and needs more iterations without it. */
    const lacas_reason reason = layer->result.reason;
    used.search.max_iterations = reason == LACAS_REASON_FINISHED || reason == LACAS_REASON_GAP
                                     ? LACAS_NO_LIMIT
                                     : max_int64(layer->result.iterations, 1);
    ok = ok && worker_solve(&solver, shown, &used.search, &row, why) &&
         (project_points(self->axes, row.result.tree_edges, 2 * row.result.tree_length,
                         row.dimensions, &layer->tree) ||
          FAIL_MEMORY(why));
    worker_free(&solver);
    plugin_unload(&loaded);
    return ok;
}

static bool load_layer(plot *self, int64_t index, const instance *shown, failure *why) {
    picture_layer *layer = &self->layers[index];
    bool found = false;
    layer->look = style_of(index);
    return picture_layer_load(layer, self->results[index], self->paths[index], shown, self->axes,
                              &found, why) &&
           (found ||
            FAIL(why, "%s has no row for instance %" PRId64, self->paths[index], shown->index)) &&
           (label_run(self->runs, self->paths, self->count, index, &layer->label) ||
            FAIL_MEMORY(why)) &&
           (!self->settings->tree || layer->result.status == LACAS_PENDING ||
            search_again(self, index, shown, why));
}

/* The input is read the way the first results file says it was, unless flags say otherwise. */
static bool open_files(plot *self, const char *input, failure *why) {
    solve_settings used = {.layout = self->settings->layout};
    for (int64_t i = 0; i < self->count; i++) {
        self->results[i] = result_reader_open(self->paths[i], RESULT_PATHS, why);
        if (self->results[i] == NULL) {
            return false;
        }
        self->runs[i] = &result_reader_info(self->results[i])->attributes;
    }
    const bool as_recorded = self->count > 0 && layouts_agree(used.layout, (instance_layout){0});
    return (!as_recorded || provenance_settings(self->runs[0], self->paths[0], &used, why)) &&
           source_open(&self->input, input, used.layout, why);
}

bool plot_write(const char *const *paths, int64_t count, const plot_settings *settings,
                failure *why) {
    if (count > MOST_LAYERS + 1) {
        return FAIL(why, "one picture takes at most %d results files", MOST_LAYERS);
    }
    plot self = {settings, paths + 1, .count = count - 1};
    output_file file = {0};
    bool ok = view_axes_parse(settings->axes, &self.axes, why) &&
              output_check(settings->output, settings->force, paths, count, why) &&
              input_files_spare(paths[0], settings->output, settings->force, why) &&
              open_files(&self, paths[0], why);
    const instance *shown =
        ok ? source_instance(&self.input, settings->instance, settings->instance + 1, why) : NULL;
    ok = shown != NULL && (shown->world == NULL || view_axes_check(self.axes, shown->world, why));
    for (int64_t i = 0; ok && i < self.count; i++) {
        ok = load_layer(&self, i, shown, why);
    }
    ok = ok && output_begin_text(&file, settings->output, why) &&
         picture_draw(file.stream, shown, self.axes, text_file_name(paths[0]), self.layers,
                      self.count, why) &&
         output_publish(&file, why);
    output_end(&file);
    for (int64_t i = 0; i < self.count; i++) {
        picture_layer_free(&self.layers[i]);
        result_reader_close(self.results[i]);
    }
    source_close(&self.input);
    return ok;
}
