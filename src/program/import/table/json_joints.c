#include "program/import/table/json_joints.h"

#include <inttypes.h>
#include <stdio.h>

/* It begins each object of a JSON text sequence (RFC 8142). */
enum { RECORD_SEPARATOR = 0x1e };

static void skip_string(FILE *text) {
    for (int letter = 0; (letter = getc_unlocked(text)) != '"' && letter != EOF;) {
        if (letter == '\\') {
            (void)getc_unlocked(text);
        }
    }
}

/* The line of the first outermost object that is not set apart from the one before, or 0. */
static int64_t find_joint(FILE *text) {
    int64_t line = 1;
    int64_t depth = 0;
    bool has_object = false;
    bool has_break = true;
    bool has_comma = false;
    for (int letter = 0; (letter = getc_unlocked(text)) != EOF;) {
        if (letter == '"') {
            skip_string(text);
        } else if (letter == '{' && depth++ == 0 && has_object && (has_comma || !has_break)) {
            return line;
        } else if (letter == '}' && --depth == 0) {
            has_object = true;
            has_break = has_comma = false;
        }
        line += letter == '\n';
        has_break |= letter == '\n' || letter == RECORD_SEPARATOR;
        has_comma |= letter == ',';
    }
    return 0;
}

bool json_joints_check(const char *path, const buffer *content, failure *why) {
    FILE *text =
        content->size > 0 ? fmemopen(content->data, content->size, "r") : fopen(path, "re");
    if (text == NULL) {
        return FAIL_ERRNO(why, "cannot read it");
    }
    const int64_t line = find_joint(text);
    const bool ok = !ferror(text) || FAIL_ERRNO(why, "cannot read it");
    (void)fclose(text);
    return ok && (line == 0 ||
                  FAIL(why,
                       "line %" PRId64 ": a second object follows the first; put the features in "
                       "one FeatureCollection, or each on a line of its own without commas",
                       line));
}
