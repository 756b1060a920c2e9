#include "program/store/hdf5/layout.h"

#include "solver/base/numbers.h"

const char *index_base_name(int32_t base) {
    static const char *const names[] = {"auto", "0", "1"};
    return NAME_IN(names, base);
}

const char *array_order_name(int32_t order) {
    static const char *const names[] = {"auto", "rows", "columns"};
    return NAME_IN(names, order);
}
