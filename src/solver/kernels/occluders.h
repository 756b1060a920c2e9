/* What segments hide. A curve that spans a whole sector hides everything there that is farther than
 * all of the curve. This is the part for single segments, a vector at a time. */
#ifndef LACAS_KERNELS_OCCLUDERS_H
#define LACAS_KERNELS_OCCLUDERS_H

#include "solver/kernels/compass.h"

typedef struct horizon {
    compass rose;
    /* By ring, the set of sectors that are hidden from there on. Once it is built, of those that
     * are not. */
    sector_set sets[RINGS];
    sector_set open; /* while it is built, those that no nearer segment is known to close */
} horizon;

/* The sectors that spans cover whole, and the first ring wholly beyond them, as offsets. */
typedef struct cover_lanes {
    int32_t first[FLOAT_LANES], last[FLOAT_LANES], ring[FLOAT_LANES];
} cover_lanes;

/* Only the `usable` lanes cover anything. */
LANEWISE void cover_with(cover_lanes *cover, const compass *rose, span_lanes span, floats far,
                         ints usable) {
    const edge_lanes inner = edges_of(rose, span, rose->plus_margin, rose->minus_margin);
    const ints first = inner.low + rose->one_edge;
    ints_store(cover->first, first << SET_SHIFT);
    ints_store(cover->last, ints_max(inner.high & usable, first) << SET_SHIFT);
    ints_store(cover->ring, ring_of(rose, far, rose->ring_beyond) << SET_SHIFT);
    /* Reading lanes back from memory is far quicker than taking them out of registers. */
    __asm__("" : "+m"(*cover));
}

LANEWISE void close_sectors(horizon *view, const cover_lanes *cover, int32_t lane) {
    *(sector_set *)((char *)view->sets + (uint32_t)cover->ring[lane]) |=
        set_at(edges, (uint32_t)cover->first[lane]) ^ set_at(edges, (uint32_t)cover->last[lane]);
}

#endif
