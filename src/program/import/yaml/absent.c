/* Takes the place of fields.c in a build without libyaml. */
#include "program/import/yaml/fields.h"

bool yaml_fields_read(const char *path, const char *shown, yaml_field *fields, int32_t count,
                      failure *why) {
    (void)path, (void)fields, (void)count;
    return FAIL(why,
                "reading %s needs libyaml, and this lacas was built without it; install "
                "libyaml-dev and build again",
                shown);
}
