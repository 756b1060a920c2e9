/* What an HDF5 file from another program may leave open about its arrays. */
#ifndef LACAS_STORE_HDF5_LAYOUT_H
#define LACAS_STORE_HDF5_LAYOUT_H

#include "lacas.h"
#include "program/support/option.h"

typedef enum index_base { INDEX_BASE_AUTO, INDEX_BASE_ZERO, INDEX_BASE_ONE } index_base;
typedef enum array_order { ARRAY_ORDER_AUTO, ARRAY_ORDER_ROWS, ARRAY_ORDER_COLUMNS } array_order;

/* What a file may leave open about itself. Zero means: as the file says. */
typedef struct instance_layout {
    index_base base;
    array_order order;
    int64_t dimensions;
} instance_layout;

static inline bool layouts_agree(instance_layout first, instance_layout second) {
    return first.base == second.base && first.order == second.order &&
           first.dimensions == second.dimensions;
}

const char *index_base_name(int32_t base);   /* auto, 0, 1 */
const char *array_order_name(int32_t order); /* auto, rows, columns */

/* The table rows of a command whose settings hold an instance_layout at offset `at`. */
// clang-format off
#define INSTANCE_LAYOUT_OPTIONS(at)                                                                \
    {"index-base", "BASE", "the index of the first location and world in the input",               \
     .offset = (at) + offsetof(instance_layout, base), .type = OPTION_CHOICE,                      \
     .choice = index_base_name, .shapes_results = true},                                           \
    {"layout", "LAYOUT", "whether a square array holds one point or segment per row or per column",\
     .offset = (at) + offsetof(instance_layout, order), .type = OPTION_CHOICE,                     \
     .choice = array_order_name, .shapes_results = true},                                          \
    {"dimensions", "D", "coordinates of each location, where the input does not say",              \
     .offset = (at) + offsetof(instance_layout, dimensions), .type = OPTION_INTEGER,               \
     .minimum = 2, .maximum = LACAS_MAX_DIMENSIONS}
// clang-format on

#endif
