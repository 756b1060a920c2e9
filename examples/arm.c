/* An oracle plug-in: an arm of six joints moves among obstacles on a table. A location is its joint
 * angles in radians, and a step is a straight line in joint space. arm.ini says how to run it.
 *
 * Links and obstacles are capsules. The argument is x y z, x y z and a radius for each obstacle, in
 * metres from the arm's base; equal ends make a ball. */
#include <lacas_plugin.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { JOINTS = 6, CAPSULE_NUMBERS = 7 };

/* A step is refused if a pose that is tried on it comes this near to anything. */
#define MARGIN 0.002

/* Denavit-Hartenberg parameters, about those of a UR5 with a bent tool. Link i is turned by joint
 * i, and runs from the origin of frame i to that of frame i + 1. */
static const struct {
    double d, a, cos_alpha, sin_alpha, radius;
} links[JOINTS] = {
    {0.089, 0, 0, 1, 0.06}, {0, -0.425, 1, 0, 0.055}, {0, -0.392, 1, 0, 0.045},
    {0.109, 0, 0, 1, 0.04}, {0.095, 0, 0, -1, 0.04},  {0.18, 0.04, 1, 0, 0.025},
};

typedef struct vector {
    double x, y, z;
} vector;

typedef struct capsule {
    vector first, second;
    double radius;
} capsule;

typedef struct workspace {
    size_t count;
    capsule obstacles[];
} workspace;

static vector mix(double a, vector u, double b, vector v) {
    return (vector){a * u.x + b * v.x, a * u.y + b * v.y, a * u.z + b * v.z};
}

static double dot(vector u, vector v) {
    return u.x * v.x + u.y * v.y + u.z * v.z;
}

static double share(double part, double whole) {
    return part <= 0 ? 0 : part >= whole ? 1 : part / whole;
}

/* The distance between two capsules' surfaces, from the nearest points of their axes. */
static double clearance(const capsule *one, const capsule *other) {
    const vector u = mix(1, one->second, -1, one->first);
    const vector v = mix(1, other->second, -1, other->first);
    const vector w = mix(1, one->first, -1, other->first);
    const double uu = dot(u, u);
    const double uv = dot(u, v);
    const double vv = dot(v, v);
    const double on_lines = share(uv * dot(v, w) - vv * dot(u, w), uu * vv - uv * uv);
    const double t = share(uv * on_lines + dot(v, w), vv);
    const double s = share(uv * t - dot(u, w), uu);
    const vector between = mix(1, w, 1, mix(s, u, -t, v));
    return sqrt(dot(between, between)) - one->radius - other->radius;
}

static void place_links(const double angles[JOINTS], capsule arm[JOINTS]) {
    vector origin = {0, 0, 0};
    vector x = {1, 0, 0};
    vector y = {0, 1, 0};
    vector z = {0, 0, 1};
    for (int i = 0; i < JOINTS; i++) {
        const vector across = mix(-sin(angles[i]), x, cos(angles[i]), y);
        x = mix(cos(angles[i]), x, sin(angles[i]), y);
        arm[i] = (capsule){origin, mix(1, origin, 1, mix(links[i].d, z, links[i].a, x)),
                           links[i].radius};
        origin = arm[i].second;
        y = mix(links[i].cos_alpha, across, links[i].sin_alpha, z);
        z = mix(-links[i].sin_alpha, across, links[i].cos_alpha, z);
    }
}

/* In the whole step, the joints from j on move no point of link k further than travel[k][j]. */
typedef struct motion {
    double travel[JOINTS][JOINTS];
} motion;

static motion bound_motion(const double *from, const double *to) {
    motion bound = {{{0}}};
    for (int k = 0; k < JOINTS; k++) {
        double lever = 0;
        double travel = 0;
        for (int j = k; j >= 0; j--) {
            lever += hypot(links[j].d, links[j].a);
            bound.travel[k][j] = travel += lever * fabs(to[j] - from[j]);
        }
    }
    return bound;
}

static double shorten(double advance, double room, double travel) {
    return room < MARGIN ? 0 : travel * advance > room ? room / travel : advance;
}

/* The share of the step in which no link can reach the table, an obstacle or a link that is not its
 * neighbour. 0 if one is too near already. */
static double safe_advance(const workspace *space, const capsule arm[JOINTS], const motion *bound) {
    double advance = 1;
    for (int k = 0; k < JOINTS; k++) {
        const double *travel = bound->travel[k];
        if (k > 0) {
            const double height = fmin(arm[k].first.z, arm[k].second.z) - arm[k].radius;
            advance = shorten(advance, height, travel[0]);
        }
        for (size_t i = 0; i < space->count; i++) {
            advance = shorten(advance, clearance(&arm[k], &space->obstacles[i]), travel[0]);
        }
        for (int j = 0; j + 1 < k; j++) {
            advance = shorten(advance, clearance(&arm[k], &arm[j]), travel[j + 1]);
        }
    }
    return advance;
}

/* Conservative advancement: unlike poses at fixed intervals, it cannot jump over a thin obstacle.
 */
static int32_t allows(void *state, const lacas_plugin_world *world, int64_t from, int64_t to,
                      lacas_plugin_error *error) {
    (void)error;
    /* The same end comes first both ways, so that the answer is symmetric. */
    const double *first = world->points + JOINTS * (from < to ? from : to);
    const double *last = world->points + JOINTS * (from < to ? to : from);
    const motion bound = bound_motion(first, last);
    double done = 0;
    double advance = 1;
    while (done < 1 && advance > 0) {
        double angles[JOINTS];
        capsule arm[JOINTS];
        for (int i = 0; i < JOINTS; i++) {
            angles[i] = first[i] + done * (last[i] - first[i]);
        }
        place_links(angles, arm);
        advance = safe_advance(state, arm, &bound);
        done += advance;
    }
    return done >= 1;
}

static int32_t refuse(lacas_plugin_error *error, const char *message) {
    (void)snprintf(error->message, sizeof error->message, "%s", message);
    return -1;
}

static bool read_capsule(const char **text, capsule *found) {
    double n[CAPSULE_NUMBERS];
    for (int i = 0; i < CAPSULE_NUMBERS; i++) {
        char *end = NULL;
        n[i] = strtod(*text, &end);
        if (end == *text || !isfinite(n[i])) {
            return false;
        }
        *text = end + strspn(end, " ,");
    }
    *found = (capsule){{n[0], n[1], n[2]}, {n[3], n[4], n[5]}, n[6]};
    return found->radius >= 0;
}

static int32_t open_run(const char *argument, void **run, lacas_plugin_error *error) {
    workspace *space = calloc(1, sizeof *space + strlen(argument) * sizeof(capsule));
    if (space == NULL) {
        return refuse(error, "out of memory");
    }
    while (*argument != '\0') {
        if (!read_capsule(&argument, &space->obstacles[space->count++])) {
            free(space);
            return refuse(error, "expected --oracle-arg \"X Y Z  X Y Z  RADIUS, ...\"");
        }
    }
    *run = space;
    return 0;
}

static int32_t open_world(void *run, const lacas_plugin_world *world, void **state,
                          lacas_plugin_error *error) {
    (void)run, (void)state;
    return world->dimensions == JOINTS ? 0 : refuse(error, "a location must be six joint angles");
}

const lacas_plugin lacas_oracle_plugin = {
    .version = LACAS_PLUGIN_VERSION,
    .symmetric = true,
    .open_run = open_run,
    .close_run = free,
    .open_world = open_world,
    .connect = allows,
};
