#include "program/import/shape_file.h"

#include "program/import/shapes/sketch.h"
#include "program/import/table/layer_file.h"
#include "program/support/notes.h"
#include "program/support/text.h"

#include <inttypes.h>
#include <stdlib.h>

static bool read_features(shape_file *self, layer *features, buffer *notes, failure *why) {
    shape_set *set = &self->set;
    bool found = false;
    bool ok = true;
    while (ok && (ok = layer_next(features, &found, why)) && found) {
        const int64_t before = shapes_part_count(&set->all);
        ok = layer_read_shapes(features, &set->all, &set->losses, why) ||
             FAIL(why, "feature %" PRId64 ": %s", layer_feature_id(features), why->message);
        shape_set_count(set, before, layer_feature_id(features));
    }
    const char *warning = layer_warning(features);
    return ok ? warning == NULL || notes_add(notes, why, "%s: GDAL says: %s", self->path, warning)
              : FAIL(why, "%s: %s", self->path, why->message);
}

static bool note_picked(const shape_file *self, const char *where, buffer *notes, failure *why) {
    const int64_t count = self->set.features;
    return count == 0
               ? FAIL(why, "%s: no feature meets the condition \"%.200s\"", self->path, where)
               : notes_add(notes, why, "%s: the condition picks %" PRId64 " feature%s", self->path,
                           count, plural(count));
}

static bool drop_points(shape_file *self, buffer *notes, failure *why) {
    shapes *all = &self->set.all;
    const int64_t count = shapes_count_kind(all, PART_POINTS);
    if (count == 0) {
        return true;
    }
    shapes kept = {0};
    bool ok = true;
    for (int64_t i = 0; ok && i < shapes_part_count(all); i++) {
        ok = shapes_part(all, i).kind == PART_POINTS || shapes_copy(&kept, all, i, i + 1, why);
    }
    shapes_replace(all, &kept);
    return ok &&
           (all->parts.size > 0 ||
            FAIL(why, "%s has only points, which block nothing; give locations as --points",
                 self->path)) &&
           notes_add(notes, why, "%s: %" PRId64 " point%s left out, since a point blocks nothing",
                     self->path, count, count == 1 ? " is" : "s are");
}

static bool note_losses(const shape_file *self, buffer *notes, failure *why) {
    const shape_set *set = &self->set;
    const char *path = self->path;
    return (set->without_shape == 0 ||
            notes_add(notes, why,
                      "%s: %" PRId64
                      " feature%s no geometry, or an empty one; the first is %s %" PRId64,
                      path, set->without_shape, set->without_shape == 1 ? " has" : "s have",
                      self->place_name, set->first_bare)) &&
           (set->losses.curves == 0 ||
            notes_add(notes, why,
                      "%s: the arcs of %" PRId64
                      " feature%s become straight pieces of a degree each",
                      path, set->losses.curves, plural(set->losses.curves))) &&
           ((set->losses.lowest >= 0 && set->losses.highest <= 0) ||
            notes_add(notes, why,
                      "%s: the third coordinate is left out, so shapes block at any height",
                      path)) &&
           (set->features > 0 || notes_add(notes, why, "%s has no features", path));
}

bool shape_file_read(shape_file *self, shape_input input, const csv_dialect *dialect, buffer *notes,
                     failure *why) {
    shape_set *set = &self->set;
    set->losses = NO_SHAPE_LOSSES;
    layer_file file = {0};
    csv_source table = {0};
    const csv_request request = {{input.path, input.column}, &shape_schema, *dialect, {PLANE}};
    bool ok = layer_file_open(&file, &table, input.path, input.where, dialect->encoding,
                              &set->stated, why);
    self->path = file.path;
    self->place_name = file.features != NULL ? "feature" : "on line";
    ok = ok &&
         (file.features != NULL ? read_features(self, file.features, notes, why)
                                : shape_table_read(&table, &request, input.where, set, why)) &&
         (input.where == NULL || note_picked(self, input.where, notes, why)) &&
         drop_points(self, notes, why) && note_losses(self, notes, why);
    layer_file_close(&file);
    csv_source_close(&table);
    /* Earlier releases read no polygons, so here an SRID may ask for projecting. */
    set->stated.source =
        set->stated.source == SYSTEM_MENTIONED ? SYSTEM_DECLARED : set->stated.source;
    const box bounds =
        sketch_widen(EMPTY_BOX, set->all.vertices.data, shapes_vertex_count(&set->all));
    self->spans_a_turn = fabs(bounds.high.x - bounds.low.x - 360) < 1e-6;
    return ok;
}

void shape_file_free(shape_file *self) {
    shapes_free(&self->set.all);
    free(self->set.stated.text);
}
