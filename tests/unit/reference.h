/* Slow, plain geometry and search in integers. It shares no code with the library. */
#ifndef TESTS_REFERENCE_H
#define TESTS_REFERENCE_H

#include <stdbool.h>
#include <stdint.h>

/* Grid worlds have this many units to a cell. */
enum { CELL = 4 };

typedef struct spot {
    int64_t x, y;
} spot;

int32_t reference_side(spot a, spot b, spot c);

bool reference_meet(spot p, spot q, spot a, spot b);

bool reference_grid_allows(const uint8_t *cells, int64_t height, int64_t width, spot p, spot q);

double reference_distance(spot a, spot b);

typedef bool reference_oracle(const void *world, int32_t from, int32_t to);

/* Dijkstra over all pairs. Infinite if there is no path. */
double reference_shortest(const spot *spots, int32_t count, int32_t start, int32_t goal,
                          reference_oracle *allows, const void *world);

#endif
