#include "program/import/ros/description.h"

#include "program/import/yaml/fields.h"
#include "program/support/option.h"
#include "program/support/spool.h"
#include "program/support/text.h"
#include "program/support/text_file.h"

#include <stdlib.h>

enum { IMAGE, RESOLUTION, ORIGIN, NEGATE, OCCUPIED, FREE, MODE, FIELD_COUNT };

static const char *mode_name(int32_t value) {
    static const char *const names[] = {"trinary", "scale", "raw"};
    return NAME_IN(names, value);
}

static bool check_shape(const ros_description *map, const yaml_field *field, bool is_pose,
                        failure *why) {
    if (field->line == 0) {
        return FAIL(why, "%s has no '%s', which a ROS map must have", map->shown, field->key);
    }
    return (field->is_list == is_pose && field->count == (is_pose ? 3 : 1) &&
            *(const char *)field->texts.data != '\0') ||
           FAIL_AT(why, map->shown, field->line, "'%s' must be %s", field->key,
                   is_pose ? "a list of three numbers: [x, y, yaw]" : "one value");
}

static bool read_numbers(const ros_description *map, const yaml_field *field, double *numbers,
                         failure *why) {
    const char *text = field->texts.data;
    for (int64_t i = 0; i < field->count; i++, text += strlen(text) + 1) {
        char *end = NULL;
        numbers[i] = strtod(text, &end);
        if (end == text || *end != '\0' || !isfinite(numbers[i])) {
            return FAIL_AT(why, map->shown, field->line, "%s: '%.40s' is not a number", field->key,
                           text);
        }
    }
    return true;
}

static bool read_option(const ros_description *map, const yaml_field *field, option row,
                        void *value, failure *why) {
    return option_parse(&row, field->texts.data, value, why) ||
           FAIL_AT(why, map->shown, field->line, "%s: %s", field->key, why->message);
}

static bool read_threshold(const ros_description *map, const yaml_field *field, double *value,
                           failure *why) {
    return read_numbers(map, field, value, why) &&
           ((*value >= 0 && *value <= 1) ||
            FAIL_AT(why, map->shown, field->line, "%s: %g is not a probability from 0 to 1",
                    field->key, *value));
}

/* The image's path is relative to the file's folder. */
static bool find_image(ros_description *map, const char *path, const char *name, failure *why) {
    const int folder = name[0] == '/' ? 0 : (int)(text_file_name(path) - path);
    map->image = text_format("%.*s%s", folder, path, name);
    return map->image != NULL || FAIL_MEMORY(why);
}

static bool interpret(const char *path, const yaml_field *fields, ros_description *map,
                      failure *why) {
    bool ok = true;
    for (int32_t i = 0; ok && i < FIELD_COUNT; i++) {
        ok = (i == MODE && fields[i].line == 0) || check_shape(map, &fields[i], i == ORIGIN, why);
    }
    double pose[3] = {0};
    const option modes = {.type = OPTION_CHOICE, .choice = mode_name};
    ok = ok && read_numbers(map, &fields[ORIGIN], pose, why) &&
         read_option(map, &fields[RESOLUTION], (option){.type = OPTION_LENGTH}, &map->resolution,
                     why) &&
         read_option(map, &fields[NEGATE], (option){.type = OPTION_SWITCH}, &map->negate, why) &&
         read_threshold(map, &fields[OCCUPIED], &map->occupied_threshold, why) &&
         read_threshold(map, &fields[FREE], &map->free_threshold, why) &&
         (fields[MODE].line == 0 || read_option(map, &fields[MODE], modes, &map->mode, why));
    map->origin = (point){pose[0], pose[1]};
    map->yaw = pose[2];
    return ok && find_image(map, path, fields[IMAGE].texts.data, why);
}

bool ros_description_read(const char *path, ros_description *map, failure *why) {
    yaml_field fields[FIELD_COUNT] = {{"image"},           {"resolution"},  {"origin"}, {"negate"},
                                      {"occupied_thresh"}, {"free_thresh"}, {"mode"}};
    *map = (ros_description){is_standard_stream(path) ? "standard input" : path};
    const bool ok = yaml_fields_read(path, map->shown, fields, FIELD_COUNT, why) &&
                    interpret(path, fields, map, why);
    for (int32_t i = 0; i < FIELD_COUNT; i++) {
        buffer_free(&fields[i].texts);
    }
    return ok;
}
