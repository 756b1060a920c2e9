#include "solver/mesh/crowd_tiles.h"

#include "solver/geometry/space.h"
#include "solver/spatial/tiling.h"

/* A home with fewer members has no tiles. */
enum { FEWEST_TILED = 48, TILE_PARTS = 4 };

/* Its parts follow it. One without parts has GROUP_SIZE members, or the last few of its home. */
typedef struct crowd_tile {
    box area;
    int32_t first_member;
    int32_t after; /* the next tile that is no part of it */
} crowd_tile;

static int32_t size_of_home(const crowd *group, int32_t home) {
    return group->first[home + 1] - group->first[home];
}

static point member_at(const crowd *group, int32_t position) {
    return group->points[point_of_member(group->members[position])];
}

/* Single precision can only make the order worse. It is sharpest round a typical member. */
static bool order_home(const crowd *group, int32_t home, arena *scratch, deadline *timer) {
    const int32_t first = group->first[home];
    const int32_t count = size_of_home(group, home);
    const arena_mark mark = scratch->top;
    const point origin = member_at(group, first + count / 2);
    const double scale = 0x1p30 / box_longer_side(group->net->frame);
    tile_item *items = ARENA_ARRAY(scratch, tile_item, count);
    for (int32_t i = 0; items != NULL && i < count; i++) {
        const point at = member_at(group, first + i);
        items[i] =
            (tile_item){{(float)((at.x - origin.x) * scale), (float)((at.y - origin.y) * scale)},
                        group->members[first + i]};
    }
    const bool ordered = items != NULL && tiling_order(items, count, GROUP_SIZE, scratch, timer);
    for (int32_t i = 0; ordered && i < count; i++) {
        group->members[first + i] = items[i].name;
    }
    arena_rewind(scratch, mark);
    return ordered;
}

/* Makes a tile of some members with its parts, and returns the number of the next. */
static int32_t add_tile(const crowd *group, int32_t number, int32_t first, int32_t count) {
    crowd_tile *own = &group->tiles[number++];
    int32_t part = 1;
    while ((int64_t)part * (part == 1 ? GROUP_SIZE : TILE_PARTS) < count) {
        part *= part == 1 ? GROUP_SIZE : TILE_PARTS;
    }
    *own = (crowd_tile){EMPTY_BOX, first, 0};
    for (int32_t done = 0; done < count; done += part) {
        if (part == 1) {
            const point at = group->placed[first + done];
            own->area = box_union(own->area, (box){at, at});
        } else {
            const crowd_tile *added = &group->tiles[number];
            number = add_tile(group, number, first + done, min_int32(part, count - done));
            own->area = box_union(own->area, added->area);
        }
    }
    return own->after = number;
}

bool crowd_add_tiles(crowd *group, arena *memory, arena *scratch, deadline *timer) {
    const int32_t home_count = crowd_home_count(group);
    int64_t room = 0;
    for (int32_t home = 0; home < home_count; home++) {
        const int32_t count = size_of_home(group, home);
        room += count >= FEWEST_TILED ? 2 * group_count(count) : 0;
    }
    group->placed = ARENA_ARRAY(memory, point, group->first[home_count]);
    group->first_tile = ARENA_ARRAY(memory, int32_t, home_count);
    group->tiles = ARENA_ARRAY(memory, crowd_tile, room);
    for (int32_t home = 0, made = 0; home < home_count && arena_fine(memory); home++) {
        const int32_t count = size_of_home(group, home);
        if (!deadline_allows(timer, 1 + 4 * (int64_t)count) ||
            (count >= FEWEST_TILED && !order_home(group, home, scratch, timer))) {
            return false;
        }
        for (int32_t i = group->first[home]; i < group->first[home + 1]; i++) {
            group->placed[i] = member_at(group, i);
        }
        group->first_tile[home] = made;
        made = count >= FEWEST_TILED ? add_tile(group, made, group->first[home], count) : made;
    }
    return arena_fine(memory);
}

typedef struct gathering {
    point source;
    double reach;
    int32_t *next;
    int64_t work;
} gathering;

/* No branch depends on the distance, unless that is the reach but for rounding. */
static inline void gather(gathering *run, const crowd *group, int32_t first, int32_t end) {
    const double most = run->reach * run->reach;
    for (int32_t i = first; i < end; i++) {
        const double squared = distance_squared(group->placed[i], run->source);
        bool is_near = squared <= most;
        if (__builtin_expect(fabs(squared - most) <= SQUARED_DOUBT * squared, 0)) {
            is_near =
                space_is_within(point_coordinates(&group->placed[i]),
                                (const double[]){run->source.x, run->source.y}, 2, run->reach);
        }
        *run->next = group->members[i];
        run->next += is_near;
    }
    run->work += end - first;
}

int32_t crowd_list_near(const crowd *group, int32_t home, point source, double reach, int32_t *near,
                        int64_t *work) {
    gathering run = {source, reach, near, 0};
    const int32_t end = group->first[home + 1];
    if (size_of_home(group, home) < FEWEST_TILED) {
        gather(&run, group, group->first[home], end);
    } else {
        const double most = reach * reach * (1 + SQUARED_DOUBT);
        const crowd_tile *tiles = group->tiles;
        for (int32_t i = group->first_tile[home], last = tiles[i].after; i < last; run.work++) {
            const crowd_tile *own = &tiles[i];
            const bool is_near = distance_squared(source, box_clamp(own->area, source)) <= most;
            if (is_near && own->after == i + 1) {
                gather(&run, group, own->first_member,
                       min_int32(own->first_member + GROUP_SIZE, end));
            }
            i = is_near ? i + 1 : own->after;
        }
    }
    *work += run.work / 2;
    return (int32_t)(run.next - near);
}
