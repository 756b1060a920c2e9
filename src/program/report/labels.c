#include "program/report/labels.h"

#include "program/batch/provenance.h"
#include "program/support/spool.h"
#include "program/support/text.h"

#include <stdlib.h>
#include <string.h>

int32_t count_differences(const attributes *first, const attributes *second, const char **last) {
    int32_t count = 0;
    for (const option *row = solve_options; row->name != NULL; row++) {
        if (row->shapes_results && provenance_differs(first, second, row)) {
            *last = row->name;
            count++;
        }
    }
    return count;
}

bool label_run(const attributes *const *runs, const char *const *paths, int64_t count,
               int64_t index, buffer *label) {
    const attributes *own = runs[index];
    label->size = 0;
    bool ok = buffer_print(label, "%s", attributes_get_or(own, "algorithm", "unknown"));
    for (const option *row = solve_options; ok && row->name != NULL; row++) {
        char scratch[OPTION_TEXT_SIZE];
        const char *value = provenance_value(own, row, scratch);
        bool varies = false;
        for (int64_t i = 0; row->shapes_results && !varies && i < count; i++) {
            varies = !attributes_differ(own, runs[i], "algorithm", "") &&
                     provenance_differs(own, runs[i], row);
        }
        ok = !varies || buffer_print(label, " %s=%s", row->name, value[0] != '\0' ? value : "none");
    }
    for (int64_t i = 0; ok && i < count; i++) {
        const char *last = NULL;
        if (i != index && !attributes_differ(own, runs[i], "algorithm", "") &&
            count_differences(own, runs[i], &last) == 0) {
            return buffer_print(label, " (%s)", spool_shown(paths[index]));
        }
    }
    return ok;
}

/* Neighbours with one algorithm come in natural order, whatever order the shell gave their files.
 */
static void order_namesakes(const comparison *group) {
    method *runs = method_at(group, 0);
    for (int64_t i = 1; i < method_count(group); i++) {
        const method next = runs[i];
        int64_t at = i;
        for (; at > 0 && !attributes_differ(&runs[at - 1].run, &next.run, "algorithm", "") &&
               strverscmp(runs[at - 1].label.data, next.label.data) > 0;
             at--) {
            runs[at] = runs[at - 1];
        }
        runs[at] = next;
    }
}

static bool label_methods(const comparison *group) {
    const int64_t count = method_count(group);
    const attributes **runs = calloc((size_t)count, sizeof(void *));
    const char **paths = calloc((size_t)count, sizeof *paths);
    bool ok = runs != NULL && paths != NULL;
    for (int64_t i = 0; ok && i < count; i++) {
        runs[i] = &method_at(group, i)->run;
        paths[i] = *(const char **)method_at(group, i)->paths.data;
    }
    for (int64_t i = 0; ok && i < count; i++) {
        ok = label_run(runs, paths, count, i, &method_at(group, i)->label);
    }
    if (ok) {
        order_namesakes(group);
    }
    free((void *)runs);
    free((void *)paths);
    return ok;
}

static const char *title_of(const comparison *group) {
    const attributes *run = &method_at(group, 0)->run;
    return attributes_get_or(run, "scenario", attributes_get_or(run, "input", "unknown input"));
}

bool label_collection(collection *all) {
    bool ok = true;
    for (int64_t i = 0; ok && i < collection_count(all); i++) {
        comparison *group = collection_at(all, i);
        bool shared = false;
        for (int64_t k = 0; k < collection_count(all); k++) {
            shared |= k != i && strcmp(title_of(group), title_of(collection_at(all, k))) == 0;
        }
        const attributes *run = &method_at(group, 0)->run;
        ok = label_methods(group) && buffer_print(&group->label, "%s", title_of(group)) &&
             (!shared ||
              buffer_print(&group->label, " (%s, %.8s)", attributes_get_or(run, "input", ""),
                           attributes_get_or(run, "input_identity", "")));
    }
    return ok;
}
