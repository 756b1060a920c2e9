/* Random worlds with the shapes of real ones: many small obstacles, and long chains. */
#include "worlds.h"

#define TURN 6.283185307179586

typedef struct landscape {
    random_source *random;
    test_world *made;
    double side;
    double spacing; /* of the obstacles, if they were spread evenly */
    int32_t used;   /* segments */
} landscape;

static spot spot_toward(spot from, double angle, double length) {
    return (spot){from.x + llround(length * cos(angle)), from.y + llround(length * sin(angle))};
}

static spot spot_near(const landscape *land, spot middle, double radius) {
    const double angle = TURN * random_unit(land->random);
    return spot_toward(middle, angle, radius * sqrt(random_unit(land->random)));
}

static spot anywhere(const landscape *land) {
    return spot_near(land, (spot){0, 0}, land->side / 2);
}

/* Chains are written in either direction, piece by piece. */
static void add_segment(landscape *land, spot a, spot b) {
    const int32_t turned = random_below(land->random, 4) == 0;
    if (land->used < land->made->segment_count) {
        land->made->ends[2 * land->used + turned] = a;
        land->made->ends[2 * land->used + 1 - turned] = b;
        land->used++;
    }
}

static void add_forest(landscape *land, int32_t count) {
    const bool grove = random_below(land->random, 2) == 0;
    const spot middle = grove ? anywhere(land) : (spot){0, 0};
    const double radius = land->side / (grove ? 4 << random_below(land->random, 6) : 2);
    const double length = radius / sqrt(count) * 2 / (1 << random_below(land->random, 3) * 2);
    for (int32_t i = 0; i < count; i++) {
        const spot foot = spot_near(land, middle, radius);
        add_segment(land, foot, spot_near(land, foot, length));
    }
}

/* A shore is smooth or jagged, and may have a gap or a pier. */
static void add_lake(landscape *land, int32_t count) {
    const spot middle = anywhere(land);
    const double radius = land->spacing * sqrt(count) * (0.1 + 0.4 * random_unit(land->random));
    const double jagged = random_below(land->random, 2) * random_unit(land->random) / 2;
    const spot first = spot_toward(middle, 0, radius);
    spot last = first;
    for (int32_t i = 1; i <= count; i++) {
        const double reach = radius * (1 - jagged * random_unit(land->random));
        const spot next = i == count ? first : spot_toward(middle, TURN * i / count, reach);
        const int32_t oddity = random_below(land->random, 2 * count);
        add_segment(land, last, oddity == 0 ? spot_near(land, last, radius / 4) : next);
        if (oddity == 1) {
            add_segment(land, next, spot_near(land, next, radius / 4));
        }
        last = next;
    }
}

/* It wanders, and may curl round on itself. */
static void add_fence(landscape *land, int32_t count) {
    const double step = 2 * land->spacing / sqrt(count) * random_unit(land->random);
    const double curl = random_unit(land->random) * 3 * TURN / count;
    const double wobble = random_unit(land->random) * random_unit(land->random) * TURN;
    double heading = TURN * random_unit(land->random);
    spot last = anywhere(land);
    for (int32_t i = 0; i < count; i++) {
        heading += curl + wobble * (random_unit(land->random) - 0.5);
        const spot next = spot_toward(last, heading, step * (1 + 4.0 * i / count));
        add_segment(land, last, next);
        last = next;
    }
}

static void add_roads(landscape *land, int32_t count) {
    for (int32_t i = 0; i < min_int32(count, 3); i++) {
        const spot from = anywhere(land);
        const bool endless = random_below(land->random, 8) == 0;
        add_segment(land, from, spot_near(land, from, land->side * (endless ? 4096 : 0.5)));
    }
}

static void add_obstacles(landscape *land) {
    static void (*const kinds[])(landscape *, int32_t) = {add_forest, add_lake, add_fence,
                                                          add_roads};
    const int32_t usual = random_below(land->random, 3);
    const int32_t most = max_int32(land->made->segment_count >> random_below(land->random, 6), 1);
    while (land->used < land->made->segment_count) {
        const int32_t kind =
            random_below(land->random, 3) > 0 ? usual : random_below(land->random, 4);
        kinds[kind](land, 3 + random_below(land->random, most));
    }
}

/* Some lie in a town, and some right by an obstacle. */
static void add_locations(landscape *land) {
    test_world *made = land->made;
    const spot town = anywhere(land);
    const double radius = land->side / (8 << random_below(land->random, 10));
    const int32_t in_town = random_below(land->random, 2) * random_below(land->random, 8);
    for (int32_t i = 0; i < made->count; i++) {
        const int32_t place = random_below(land->random, 10);
        const spot end = made->ends[2 * random_below(land->random, made->segment_count)];
        made->spots[i] =
            place < in_town ? spot_near(land, town, radius)
            : place == 9
                ? spot_near(land, end, land->spacing / (4 << random_below(land->random, 12)))
                : anywhere(land);
    }
    for (int32_t outliers = random_below(land->random, 16); outliers < 4; outliers++) {
        const spot far = spot_near(land, town, ldexp(land->side, random_below(land->random, 14)));
        made->spots[random_below(land->random, made->count)] = far;
    }
}

test_world *world_of_landscape(random_source *random, int32_t count, int32_t segment_count) {
    const double side = ldexp(1, 12 + random_below(random, 14));
    landscape land = {random, new_world(count, segment_count), side, side / sqrt(segment_count), 0};
    add_obstacles(&land);
    add_locations(&land);
    finish_world(random, land.made);
    return land.made;
}
