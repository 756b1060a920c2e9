/* An oracle plug-in: a drone hops between landing sites, within its range and clear of circular
 * no-fly zones. The argument is the range, and then x, y and radius for each zone. Sites may have a
 * height as well, which counts towards the range; a zone reaches all the way up.
 *
 *     cc -O2 -shared -fPIC drone.c $(pkg-config --cflags lacas) -o drone.so
 *     lacas solve sites.h5 -o flights.h5 --oracle ./drone.so --oracle-arg "0.2  0.5 0.5 0.25"
 */
#include <lacas_plugin.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct airspace {
    size_t count;
    double numbers[]; /* the range, and then the zones */
} airspace;

static int32_t open_run(const char *argument, void **run, lacas_plugin_error *error) {
    airspace *air = calloc(1, sizeof *air + (strlen(argument) + 1) * sizeof(double));
    for (char *end = NULL; air != NULL; argument = end + strspn(end, " ,;"), air->count++) {
        air->numbers[air->count] = strtod(argument, &end);
        if (end == argument) {
            break;
        }
    }
    if (air == NULL || *argument != '\0' || air->count % 3 != 1) {
        (void)snprintf(error->message, sizeof error->message, "%s",
                       air == NULL ? "out of memory"
                                   : "expected --oracle-arg \"RANGE [X Y RADIUS]...\"");
        free(air);
        return -1;
    }
    *run = air;
    return 0;
}

static int32_t allows(void *state, const lacas_plugin_world *world, int64_t from, int64_t to,
                      lacas_plugin_error *error) {
    (void)error;
    const airspace *air = state;
    /* The same end comes first both ways, so that rounding cannot break the symmetry. */
    const double *a = world->points + world->dimensions * (from < to ? from : to);
    const double *b = world->points + world->dimensions * (from < to ? to : from);
    const double dx = b[0] - a[0];
    const double dy = b[1] - a[1];
    const double dz = world->dimensions > 2 ? b[2] - a[2] : 0;
    const double squared = dx * dx + dy * dy;
    if (squared + dz * dz > air->numbers[0] * air->numbers[0]) {
        return 0;
    }
    for (const double *zone = air->numbers + 1; zone < air->numbers + air->count; zone += 3) {
        const double along = (zone[0] - a[0]) * dx + (zone[1] - a[1]) * dy;
        const double share = along <= 0 ? 0 : along >= squared ? 1 : along / squared;
        const double gap_x = a[0] + share * dx - zone[0];
        const double gap_y = a[1] + share * dy - zone[1];
        if (gap_x * gap_x + gap_y * gap_y <= zone[2] * zone[2]) {
            return 0;
        }
    }
    return 1;
}

const lacas_plugin lacas_oracle_plugin = {
    .version = LACAS_PLUGIN_VERSION,
    .symmetric = true,
    .open_run = open_run,
    .close_run = free,
    .connect = allows,
};
