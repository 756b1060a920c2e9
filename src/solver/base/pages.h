/* Large blocks that will be filled. */
#ifndef LACAS_BASE_PAGES_H
#define LACAS_BASE_PAGES_H

#include <stddef.h>

enum { CACHE_LINE = 64 };

/* Aligned for any vector, and on huge pages where the system has them, since it would otherwise
 * fault for every few kilobytes. Release it with `free`. NULL when out of memory. */
void *allocate_dense(size_t bytes);

#endif
