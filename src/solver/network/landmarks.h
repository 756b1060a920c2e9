/* Lower bounds from the distances to a few nodes at a network's rim, by the triangle inequality
 * (Goldberg and Harrelson, 2005). */
#ifndef LACAS_NETWORK_LANDMARKS_H
#define LACAS_NETWORK_LANDMARKS_H

#include "solver/network/network.h"

/* A node's distances fill one cache line. */
enum { LANDMARK_COUNT = 16 };

typedef struct landmark_row {
    float distances[LANDMARK_COUNT]; /* in units; NaN if there is no path */
} landmark_row;

typedef struct landmarks {
    landmark_row *rows; /* by node */
    double unit;
} landmarks;

/* From each landmark: the least that a path to the goal costs, and the most that a node can be away
 * with the goal still behind it. Both allow for all rounding. */
typedef struct landmark_goal {
    landmark_row nearest, farthest;
} landmark_goal;

void landmarks_aim(const landmarks *guides, const network *graph, node_list exits, point goal,
                   landmark_goal *bounds);

static inline double landmarks_bound(const landmarks *guides, const landmark_goal *bounds,
                                     int32_t from) {
    const float *own = guides->rows[from].distances;
    float lanes[4] = {0, 0, 0, 0};
    for (int32_t first = 0; first < LANDMARK_COUNT; first += 4) {
        for (int32_t i = 0; i < 4; i++) {
            lanes[i] = max_float(max_float(bounds->nearest.distances[first + i] - own[first + i],
                                           own[first + i] - bounds->farthest.distances[first + i]),
                                 lanes[i]);
        }
    }
    return guides->unit * max_float(max_float(lanes[0], lanes[1]), max_float(lanes[2], lanes[3]));
}

#endif
