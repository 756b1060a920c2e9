#include "program/store/instances/input_files.h"

#include "program/store/hdf5/origins.h"
#include "program/store/instances/group_walk.h"
#include "program/store/instances/stray_names.h"
#include "program/support/output.h"
#include "program/support/spool.h"

#include <string.h>

/* Other names do not count: an input may well link to its own results. */
static herr_t look_at_name(hid_t group, const char *name, const H5L_info_t *info, void *search) {
    (void)info;
    if (is_format_name(name)) {
        origins_look_at(search, group, name);
    }
    return 0;
}

static void look_at_group(origin_search *search, hid_t file, const char *name) {
    const hid_t group = origins_follow(search, file, name);
    (void)H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, NULL, look_at_name, search);
    hdf5_release(group);
}

static bool look_at_groups(origin_search *search, hid_t file, const char *path, failure *why) {
    buffer names = {0};
    buffer notes = {0};
    const bool ok = group_walk(file, path, &names, &notes, why);
    for (size_t done = 0; ok && done < names.size;) {
        const char *name = (const char *)names.data + done;
        look_at_group(search, file, name);
        done += strlen(name) + 1;
    }
    buffer_free(&names);
    buffer_free(&notes);
    return ok;
}

/* The search opens every source, so it is made only when a file is at stake. */
static bool spare(const char *input, const char *output, bool force, bool has_groups,
                  failure *why) {
    origin_search search = {0};
    failure ignored;
    if (!output_check(output, true, &input, 1, why)) {
        return false;
    }
    const bool replaces = force && !is_standard_stream(output) && stat(output, &search.wanted) == 0;
    const hid_t file = replaces && input != NULL ? hdf5_open(input, &ignored) : -1;
    if (file < 0) {
        return true;
    }
    GUARD_READING(input);
    bool ok = true;
    if (has_groups) {
        ok = look_at_groups(&search, file, input, why);
    } else {
        look_at_group(&search, file, "/");
    }
    origins_end(&search);
    hdf5_release(file);
    return ok && (!search.out_of_memory || FAIL_MEMORY(why)) &&
           (!search.found ||
            FAIL(why, "%s takes data from %s, and inputs are never overwritten", input, output));
}

bool input_files_spare(const char *input, const char *output, bool force, failure *why) {
    return spare(input, output, force, false, why);
}

bool input_files_spare_groups(const char *input, const char *output, bool force, failure *why) {
    return spare(input, output, force, true, why);
}
