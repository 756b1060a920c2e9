/* The third stage: which triangles are solid. */
#include "solver/mesh/builder.h"

typedef struct filling {
    const mesh *net;
    uint8_t *holds; /* by owner: whether it holds the current region */
    int32_t holder_count;
    int32_t *queue;
    int32_t *fences; /* a stack of half-edges, with regions beyond them that may be new */
    int32_t fence_count;
} filling;

static void cross_fence(const builder *work, filling *run, int32_t edge) {
    for (int32_t entry = work->first_entry[edge]; entry >= 0; entry = work->entries[entry].next) {
        const int32_t owner = work->obstacles->fences[work->entries[entry].fence].owner;
        if (owner != NO_OWNER) {
            run->holds[owner] ^= 1;
            run->holder_count += run->holds[owner] ? 1 : -1;
        }
    }
}

static int32_t edge_on_frame(const mesh *net) {
    int32_t edge = 0;
    while ((edge & 3) == 3 || net->edges[edge].link != FRAME_LINK) {
        edge++;
    }
    return edge;
}

/* Goes over the triangles that no fence separates from that of a half-edge, and lists their fences.
 */
static void flood_region(filling *run, int32_t entry) {
    half_edge *edges = run->net->edges;
    const half_edge facts = {.is_solid = run->holder_count > 0, .region = entry / 4};
    int32_t *fences = run->fences + run->fence_count;
    edges[entry | 3] = facts;
    run->queue[0] = entry;
    for (int32_t taken = 0, queued = 1; taken < queued; taken++) {
        const int32_t first = run->queue[taken] & ~3;
        for (int32_t edge = first; edge < first + 3; edge++) {
            const int32_t link = edges[edge].link;
            /* At a fence it takes its own triangle, which is done, in order not to branch. */
            half_edge *beyond = &edges[(link < 0 ? edge : link) | 3];
            run->queue[queued] = link;
            queued += beyond->region == NO_EDGE;
            *beyond = facts;
            *fences = edge;
            fences += (link < 0) & (link != FRAME_LINK);
        }
    }
    run->fence_count = (int32_t)(fences - run->fences);
}

/* A depth-first search over the regions, from the frame. Below a region's fences lies the
 * complement of the one that led into it, to be crossed back. */
bool builder_fill(builder *work) {
    mesh *net = work->net;
    const outline *obstacles = work->obstacles;
    filling run = {net,
                   ARENA_ARRAY(work->scratch, uint8_t, obstacles->owner_count),
                   0,
                   ARENA_ARRAY(work->scratch, int32_t, net->triangle_count + 1),
                   ARENA_ARRAY(work->scratch, int32_t, 3 * (int64_t)net->triangle_count + 1),
                   0};
    if (!builder_goes_on(work, net->triangle_count)) {
        return false;
    }
    for (int32_t i = 0; i < obstacles->owner_count; i++) {
        run.holder_count += run.holds[i] = obstacles->is_unbounded[i];
    }
    for (int32_t i = 0; i < net->triangle_count; i++) {
        net->edges[4 * i + 3].region = NO_EDGE;
    }
    net->is_solid_outside = run.holder_count > 0;
    flood_region(&run, edge_on_frame(net));
    while (run.fence_count > 0 && deadline_allows(work->timer, 4)) {
        const int32_t edge = run.fences[--run.fence_count];
        if (edge < 0) {
            cross_fence(work, &run, ~edge);
        } else if (net->edges[edge_twin(net, edge) | 3].region == NO_EDGE) {
            cross_fence(work, &run, edge);
            run.fences[run.fence_count++] = ~edge;
            flood_region(&run, edge_twin(net, edge));
        }
    }
    return builder_goes_on(work, 0);
}
