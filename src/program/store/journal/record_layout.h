/* What the writer and the reader of packed rows share. docs/formats.md gives the layout. */
#ifndef LACAS_STORE_JOURNAL_RECORD_LAYOUT_H
#define LACAS_STORE_JOURNAL_RECORD_LAYOUT_H

enum { WORD = 8, TRACE_ENTRY = 3 * WORD };

enum {
    HAS_BOUND = 1,  /* otherwise it is the cost */
    HAS_FIRSTS = 2, /* otherwise the first path's cost and counts are the final ones */
    HAS_TRACE = 4,  /* otherwise it is the first path alone */
    HAS_POINTS = 8,
    HAS_NAME = 16,
    HAS_IDS = 32,
    HAS_DIMENSIONS = 64 /* otherwise the points are in the plane */
};

#endif
