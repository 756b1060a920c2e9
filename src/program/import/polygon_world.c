#include "program/import/polygon_world.h"

#include "program/import/gdal/overlay.h"
#include "program/import/problem_polygons.h"
#include "program/import/shapes/clusters.h"
#include "program/support/notes.h"
#include "program/support/systems.h"
#include "program/support/text.h"

#include <inttypes.h>

static bool note_changes(const shape_file *file, const mending *mended, int64_t before,
                         int64_t after, buffer *notes, failure *why) {
    const int64_t lines = shapes_count_kind(&file->set.all, PART_LINE);
    return (lines == 0 || notes_add(notes, why, "%s: %" PRId64 " line%s", file->path, lines,
                                    lines == 1 ? " becomes a wall" : "s become walls")) &&
           (mended->count == 0 ||
            notes_add(notes, why,
                      "%s: %" PRId64 " polygon%s not valid, and mended%s; the first is %s %" PRId64
                      " (%s)",
                      file->path, mended->count, mended->count == 1 ? " is" : "s are",
                      mended->walls > 0 ? ", with walls for parts without area" : "",
                      file->place_name, mended->first_place, mended->first_fault)) &&
           (after >= before || notes_add(notes, why,
                                         "%s: %" PRId64 " polygons are united into %" PRId64
                                         ", where they overlap or share an edge",
                                         file->path, before, after));
}

static bool tidy(const shape_file *file, pins *touches, bool keeps_flat, shapes *united,
                 buffer *notes, failure *why) {
    shapes valid = {0};
    mending mended = {0};
    const bool ok = ((overlay_mend(&file->set.all, touches, keeps_flat, &valid, &mended, why) &&
                      overlay_unite(&valid, touches, united, why)) ||
                     FAIL(why, "%s: %s", file->path, why->message)) &&
                    note_changes(file, &mended, shapes_count_kind(&valid, PART_SHELL),
                                 shapes_count_kind(united, PART_SHELL), notes, why);
    shapes_free(&valid);
    return ok;
}

static bool add_ring(problem *made, const shapes *all, int64_t index, failure *why) {
    const shape_part part = shapes_part(all, index);
    return problem_add_ring(made, shapes_vertices(all, part), part.count, why);
}

static bool add_walls(problem *made, const shapes *all, failure *why) {
    bool ok = true;
    for (int64_t i = 0; ok && i < shapes_part_count(all); i++) {
        const shape_part part = shapes_part(all, i);
        ok = part.kind != PART_LINE ||
             problem_add_walls(made, shapes_vertices(all, part), part.count, why);
    }
    return ok;
}

static bool add_polygons(problem *made, const shapes *all, failure *why) {
    bool ok = true;
    for (int64_t i = 0; ok && i < shapes_part_count(all); i++) {
        const part_kind kind = shapes_part(all, i).kind;
        ok = (kind != PART_SHELL || problem_end_polygon(made, why)) &&
             (kind == PART_LINE || add_ring(made, all, i, why));
    }
    return ok && problem_end_polygon(made, why);
}

static bool may_hold_island(const box_tree *shells, box hole, buffer *found, bool *may) {
    const bool ok = box_tree_find(shells, hole, found);
    const box_item *items = found->data;
    *may = false;
    for (size_t i = 0; ok && i < found->size / sizeof *items; i++) {
        const box both = box_union(hole, items[i].bounds);
        *may |= same_point(both.low, hole.low) && same_point(both.high, hole.high);
    }
    return ok;
}

/* One polygon is the whole plane less the boundary's shells. A hole is a polygon of its own, which
 * is quicker to test, unless it may have a free island in it. */
static bool add_outside(problem *made, const shapes *all, failure *why) {
    box_tree shells = {0};
    buffer found = {0};
    buffer apart = {0};
    bool ok = (clusters_index_shells(all, &shells) || FAIL_MEMORY(why)) &&
              problem_add_ring(made, NULL, 0, why);
    for (int64_t i = 0; ok && i < shapes_part_count(all); i++) {
        const shape_part part = shapes_part(all, i);
        bool belongs = part.kind == PART_SHELL;
        ok = part.kind != PART_HOLE ||
             (may_hold_island(&shells, shapes_part_box(all, part), &found, &belongs) &&
              (belongs || buffer_append(&apart, &i, sizeof i))) ||
             FAIL_MEMORY(why);
        ok = ok && (!belongs || add_ring(made, all, i, why));
    }
    ok = ok && problem_end_polygon(made, why);
    const int64_t *holes = apart.data;
    for (size_t i = 0; ok && i < apart.size / sizeof *holes; i++) {
        ok = add_ring(made, all, holes[i], why) && problem_end_polygon(made, why);
    }
    box_tree_free(&shells);
    buffer_free(&found);
    buffer_free(&apart);
    return ok;
}

/* A ring round a pole runs up 180 degrees and back, and means no wall by that. */
static bool add_boundary(problem *made, const shape_file *file, pins *touches, failure *why) {
    const bool is_projected = systems_differ(&made->root);
    shapes united = {0};
    const bool ok =
        tidy(file, touches, !(is_projected && file->spans_a_turn), &united, &made->notes, why) &&
        (shapes_count_kind(&united, PART_SHELL) > 0 ||
         FAIL(why,
              "%s has no polygon, so nothing would be inside the boundary; lines are walls, "
              "for --polygons",
              file->path)) &&
        add_outside(made, &united, why) && add_walls(made, &united, why);
    shapes_free(&united);
    return ok;
}

bool polygon_world_make(placed_inputs *inputs, problem *made, failure *why) {
    pins touches = {{&inputs->polygons.set.all, &inputs->boundary.set.all}, 2};
    shapes tables[MOST_TABLES] = {0};
    shapes united = {0};
    bool ok = problem_start_polygons(made, why);
    for (int32_t i = 0; ok && i < MOST_TABLES; i++) {
        touches.layers[touches.layer_count++] = &tables[i];
        ok = coordinates_of_table(inputs, i, &tables[i], why);
    }
    ok = ok && tidy(&inputs->polygons, &touches, true, &united, &made->notes, why) &&
         add_polygons(made, &united, why) && add_walls(made, &united, why) &&
         add_walls(made, &tables[SEGMENT_TABLE], why) &&
         (inputs->boundary.path == NULL || add_boundary(made, &inputs->boundary, &touches, why));
    for (int32_t i = 0; i < MOST_TABLES; i++) {
        shapes_free(&tables[i]);
    }
    shapes_free(&united);
    pins_free(&touches);
    return ok;
}
