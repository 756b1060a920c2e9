#include "solver/network/landmarks.h"

/* Distances are at most 1 unit, so single precision is off by far less than this. */
#define ROUNDING 0x1p-21F

void landmarks_aim(const landmarks *guides, const network *graph, node_list exits, point goal,
                   landmark_goal *bounds) {
    float *nearest = bounds->nearest.distances;
    float *farthest = bounds->farthest.distances;
    for (int32_t k = 0; k < LANDMARK_COUNT; k++) {
        nearest[k] = 2;
        farthest[k] = -1;
    }
    for (int32_t i = 0; i < exits.count; i++) {
        const float *own = guides->rows[exits.nodes[i]].distances;
        const double length = distance(graph->nodes[exits.nodes[i]].at, goal) / guides->unit;
        const float rest = (float)min_double(length, 1) - ROUNDING;
        for (int32_t k = 0; k < LANDMARK_COUNT; k++) {
            nearest[k] = min_float(own[k] + rest, nearest[k]);
            farthest[k] = max_float(own[k] - rest, farthest[k]);
        }
    }
}
