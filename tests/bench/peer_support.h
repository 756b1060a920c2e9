/* What the C++ peers need from the product, behind an interface that C++ can include. */
#ifndef TESTS_BENCH_PEER_SUPPORT_H
#define TESTS_BENCH_PEER_SUPPORT_H

#include "lacas.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct peer_case {
    const lacas_world *world;
    int64_t start, goal;
    const lacas_result *ours;
    const struct segment_index *segments;
    struct oracle *boxes; /* NULL in a world of segments */
} peer_case;

/* Calls `visit` with each instance for which the results hold a path. False on failure. */
bool peer_for_each(const char *instances, const char *results, void (*visit)(const peer_case *));

/* The product's own exact test of a step, for points in the unit square or cube. */
bool peer_is_clear(const peer_case *given, const double *from, const double *to);

/* Builds our tree, asks for the ten nearest of each centre, and sums the tenth's squared distance.
 */
double peer_our_tree(const peer_case *given, const int32_t *centers, int64_t count);

#ifdef __cplusplus
}
#endif

#endif
