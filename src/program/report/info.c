#include "program/report/info.h"

#include "program/store/hdf5/file_kind.h"
#include "program/store/results/matrix_labels.h"
#include "program/store/results/result_reader.h"
#include "program/support/escape.h"
#include "program/support/notes.h"

#include <inttypes.h>

static void print_text(const char *name, const char *value) {
    (void)printf("%*s", 20 - (int)escape_plain(stdout, name, 19), "");
    (void)escape_plain(stdout, value, SIZE_MAX);
    (void)putchar('\n');
}

static void print_count(const char *name, int64_t count) {
    (void)printf("%-20s%" PRId64 "\n", name, count);
}

static void print_attributes(const attributes *list) {
    for (attribute next = {0}; attributes_next(list, &next);) {
        if (next.name == list->text.data) {
            (void)putchar('\n');
        }
        if (matrix_labels_in(next) > 0) {
            print_count(next.name, matrix_labels_in(next));
        } else {
            print_text(next.name, next.value);
        }
    }
}

static bool print_instances(const char *path, instance_layout layout, failure *why) {
    instance_reader *reader = instance_reader_open(path, layout, why);
    const bool ok = reader != NULL && instance_reader_check(reader, why);
    if (ok) {
        const instance_file_info *info = instance_reader_info(reader);
        print_count("instances", info->instance_count);
        print_count("worlds", info->world_count);
        print_count("locations", info->point_count);
        if (info->dimensions != PLANE && attributes_get(&info->attributes, "dimensions") == NULL) {
            print_count("dimensions", info->dimensions);
        }
        for (int32_t i = 0; i < info->kind->array_count; i++) {
            print_count(info->kind->arrays[i].counted, info->array_totals[i]);
        }
        print_text("names", info->has_names ? "yes" : "no");
        notes_print(&info->notes);
        print_attributes(&info->attributes);
    }
    instance_reader_close(reader);
    return ok;
}

static bool print_results(const char *path, failure *why) {
    result_reader *reader = result_reader_open(path, 0, why);
    if (reader == NULL) {
        return false;
    }
    const result_file_info *info = result_reader_info(reader);
    print_count("rows", info->row_count);
    for (int32_t status = 0; status < STATUS_COUNT; status++) {
        print_count(lacas_status_name(status), info->statuses[status]);
    }
    print_attributes(&info->attributes);
    result_reader_close(reader);
    return true;
}

bool info_print(const char *path, instance_layout layout, failure *why) {
    file_kind kind = FILE_INSTANCES;
    return file_kind_of(path, &kind, why) &&
           (kind == FILE_RESULTS ? print_results(path, why) : print_instances(path, layout, why));
}
