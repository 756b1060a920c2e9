#include "solver/mesh/crowd.h"

/* Where a point is kept. */
typedef struct homes {
    int32_t first, second;
    bool is_divided;
} homes;

static homes homes_of(const mesh *net, place where) {
    const int32_t sectors = place_free_sectors(net, where);
    if (sectors == 0 || where.kind == PLACE_AT_ORIGIN) {
        const int32_t own = net->triangle_count + net->edges[where.edge].origin;
        return (homes){sectors > 0 ? own : NO_HOME, NO_HOME, sectors > 1};
    }
    const int32_t beyond = where.kind == PLACE_ON_EDGE ? edge_twin(net, where.edge) / 4 : NO_HOME;
    return (homes){edge_is_free(net, where.edge) ? where.edge / 4 : beyond,
                   sectors > 1 ? beyond : NO_HOME, sectors > 1};
}

bool crowd_build(crowd *group, arena *memory, arena *scratch, deadline *timer) {
    const mesh *net = group->net;
    const int32_t home_count = crowd_home_count(group);
    homes *found = ARENA_ARRAY(scratch, homes, group->count);
    int32_t *first = arena_filled(memory, (int64_t)home_count + 2, sizeof(int32_t), 0);
    if (found == NULL || first == NULL) {
        return false;
    }
    /* Those without a home are counted in front, and never listed. */
    group->first = ++first;
    group->is_whole = true;
    for (int32_t i = 0; i < group->count; i++) {
        found[i] = homes_of(net, mesh_locate(net, group->points[i], timer));
        group->is_whole = group->is_whole && is_whole_point(group->points[i]);
        first[found[i].first]++;
        first[found[i].second]++;
        if (!deadline_allows(timer, 8)) {
            return false;
        }
    }
    for (int32_t home = 1; home <= home_count; home++) {
        first[home] += first[home - 1];
    }
    group->members = ARENA_ARRAY(memory, int32_t, first[home_count]);
    for (int32_t i = group->count - 1; group->members != NULL && i >= 0; i--) {
        for (int32_t k = 0; k < 2; k++) {
            const int32_t home = k == 0 ? found[i].first : found[i].second;
            if (home != NO_HOME) {
                group->members[--first[home]] = found[i].is_divided ? ~i : i;
            }
        }
    }
    return group->members != NULL;
}
