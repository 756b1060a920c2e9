#include "program/import/coordinates.h"

#include "program/import/csv_axes.h"
#include "program/import/gdal/projection.h"

#include <strings.h>

bool coordinates_of_table(const placed_inputs *inputs, int32_t table, shapes *to, failure *why) {
    const csv_table *from = inputs->tables[table];
    const point *points = from->values.data;
    const size_t count = text_list_count(&from->ends) == 0 ? from->values.size / sizeof *points : 0;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = shapes_add_vertex(to, points[i], why) &&
             (table != SEGMENT_TABLE || i % 2 == 0 || shapes_end_part(to, PART_LINE, 0, why));
    }
    return ok && shapes_end_part(to, PART_POINTS, 0, why);
}

/* A segment may have become several. */
static bool put_back(csv_table *table, const shapes *all, failure *why) {
    table->values.size = all->parts.size > 0 ? 0 : table->values.size;
    bool ok = true;
    for (int64_t i = 0; ok && i < shapes_part_count(all); i++) {
        const shape_part part = shapes_part(all, i);
        const point *vertices = shapes_vertices(all, part);
        const int64_t each = part.kind == PART_LINE ? 2 : part.count;
        for (int64_t j = 0; ok && j + each <= part.count; j++) {
            ok = buffer_append(&table->values, &vertices[j], (size_t)each * sizeof(point));
        }
    }
    return ok || FAIL_MEMORY(why);
}

static plane_choice choice_of(const char *crs) {
    return crs == NULL                     ? PLANE_DEFAULT
           : strcasecmp(crs, "auto") == 0  ? PLANE_AUTO
           : strcasecmp(crs, "plane") == 0 ? PLANE_AS_GIVEN
                                           : PLANE_CODE;
}

static bool needs_projection(const placed_inputs *inputs, plane_choice choice) {
    bool is_needed = choice == PLANE_AUTO || choice == PLANE_CODE ||
                     inputs->polygons.set.stated.source >= SYSTEM_ASSUMED ||
                     inputs->boundary.set.stated.source >= SYSTEM_ASSUMED;
    for (int32_t i = 0; i < MOST_TABLES; i++) {
        is_needed |= inputs->tables[i]->stated.source >= SYSTEM_ASSUMED;
    }
    return is_needed;
}

static void add_input(plane_request *request, plane_input input) {
    if (input.all->parts.size > 0) {
        request->inputs[request->count++] = input;
    }
}

static void add_file(plane_request *request, shape_file *file) {
    add_input(request, (plane_input){file->path, file->set.stated, &file->set.all});
}

static bool project(placed_inputs *inputs, const char *crs, problem *made, failure *why) {
    plane_request request = {choice_of(crs), crs};
    shapes tables[MOST_TABLES] = {0};
    add_file(&request, &inputs->polygons);
    add_file(&request, &inputs->boundary);
    bool ok = true;
    for (int32_t i = 0; ok && i < MOST_TABLES; i++) {
        const csv_table *table = inputs->tables[i];
        ok = coordinates_of_table(inputs, i, &tables[i], why);
        add_input(&request,
                  (plane_input){table->path, table->stated, &tables[i], i >= QUERY_TABLE});
    }
    ok = ok && projection_run(&request, &made->root, &made->notes, why);
    for (int32_t i = 0; i < MOST_TABLES; i++) {
        ok = ok && put_back(inputs->tables[i], &tables[i], why);
        shapes_free(&tables[i]);
    }
    return ok;
}

static void see_degrees(const shape_file *file, problem *made) {
    const shapes *all = &file->set.all;
    csv_see_degrees(file->path, all->vertices.data, shapes_vertex_count(all), made);
}

/* A projection would bend boxes, and knows nothing of a third coordinate's unit. */
static bool keep_as_given(const placed_inputs *inputs, const char *crs, problem *made,
                          failure *why) {
    for (int32_t i = 0; crs == NULL && i < MOST_TABLES; i++) {
        if (inputs->tables[i]->stated.source >= SYSTEM_ASSUMED) {
            return FAIL(why,
                        "%s has a coordinate system, and boxes and further dimensions are never "
                        "projected; --crs plane takes its coordinates as they are",
                        inputs->tables[i]->path);
        }
    }
    return crs != NULL || csv_note_degrees(made, why);
}

bool coordinates_settle(placed_inputs *inputs, const char *crs, problem *made, failure *why) {
    if (made->world.oracle == LACAS_ORACLE_BOXES) {
        return keep_as_given(inputs, crs, made, why);
    }
    if (needs_projection(inputs, choice_of(crs))) {
        return project(inputs, crs, made, why);
    }
    see_degrees(&inputs->polygons, made);
    see_degrees(&inputs->boundary, made);
    return crs != NULL || csv_note_degrees(made, why);
}
