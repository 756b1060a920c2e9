#include "solver/base/pages.h"

#include <stdlib.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 1 << 21 };

void *allocate_dense(size_t bytes) {
    const size_t unit = bytes >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
    void *block = aligned_alloc(unit, (bytes / unit + 1) * unit);
#if defined(MADV_HUGEPAGE)
    if (block != NULL && unit == HUGE_PAGE) {
        (void)madvise(block, bytes / unit * unit, MADV_HUGEPAGE);
    }
#endif
    return block;
}
