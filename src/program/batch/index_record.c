#include "program/batch/index_record.h"

#include "solver/base/numbers.h"

#include <inttypes.h>
#include <stdio.h>

void index_record_add(index_record *built, lacas_shared_report report) {
    if (report.index != LACAS_INDEX_AUTO) {
        built->counts[report.index]++;
        built->total++;
        built->largest = max_int64(built->largest, report.bytes);
        built->time += report.time;
    }
}

bool index_record_describe(const index_record *built, attributes *list) {
    char kinds[64] = "";
    char bytes[32];
    char seconds[32];
    for (int32_t kind = 0, used = 0; kind < INDEX_KINDS; kind++) {
        if (built->counts[kind] > 0) {
            used += snprintf(kinds + used, sizeof kinds - (size_t)used, "%s%s", used > 0 ? " " : "",
                             lacas_index_name(kind));
        }
    }
    (void)snprintf(bytes, sizeof bytes, "%" PRId64, built->largest);
    (void)snprintf(seconds, sizeof seconds, "%.6f", built->time);
    return built->total == 0 || (attributes_set(list, "index_built", kinds) &&
                                 attributes_set(list, "index_bytes", bytes) &&
                                 attributes_set(list, "index_time", seconds));
}
