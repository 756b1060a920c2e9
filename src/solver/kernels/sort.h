/* The kernel that orders a ranking, as far as it is wanted. */
#ifndef LACAS_KERNELS_SORT_H
#define LACAS_KERNELS_SORT_H

#include "solver/base/random.h"
#include "solver/kernels/kernels.h"
#include "solver/kernels/lanes.h"

/* The most keys that sort_few takes. */
enum { SORT_FEW = 96 };

LANEWISE void order_ties(ranking items) {
    for (int32_t i = 1; i < items.count; i++) {
        const int32_t index = items.indices[i];
        int32_t at = i;
        for (; at > 0 && items.keys[at - 1] == items.keys[i] && items.indices[at - 1] > index;
             at--) {
            items.indices[at] = items.indices[at - 1];
        }
        items.indices[at] = index;
    }
}

/* Counts the lesser keys of each key: more comparisons than a sort, but no branch to mispredict. */
KERNEL void sort_few(ranking items) {
    double keys[SORT_FEW + DOUBLE_LANES];
    int32_t indices[SORT_FEW];
    int64_t ranks[SORT_FEW + DOUBLE_LANES];
    uint8_t equals[SORT_FEW] = {0};
    const int32_t count = items.count;
    memcpy(keys, items.keys, (size_t)count * sizeof *keys);
    memset(keys + count, 0, sizeof(doubles));
    memcpy(indices, items.indices, (size_t)count * sizeof *indices);
    for (int32_t i = 0; i < count; i += DOUBLE_LANES) {
        const doubles own = doubles_load(keys + i);
        longs lesser = {0};
        for (int32_t other = 0; other < count; other++) {
            lesser -= doubles_of(items.keys[other]) < own;
        }
        memcpy(ranks + i, &lesser, sizeof lesser);
    }
    uint32_t tied = 0;
    for (int32_t i = 0; i < count; i++) {
        tied |= equals[ranks[i]];
        const int64_t place = ranks[i] + equals[ranks[i]]++;
        items.keys[place] = keys[i];
        items.indices[place] = indices[i];
    }
    if (tied != 0) {
        order_ties(items);
    }
}

LANEWISE void swap_items(ranking items, int32_t a, int32_t b) {
    const double key = items.keys[a];
    const int32_t index = items.indices[a];
    items.keys[a] = items.keys[b];
    items.indices[a] = items.indices[b];
    items.keys[b] = key;
    items.indices[b] = index;
}

/* Puts one item in its final place, with the lesser ones before it, and returns that place. */
LANEWISE int32_t split_items(ranking items, random_source *random) {
    const int32_t last = items.count - 1;
    swap_items(items, random_below(random, items.count), last);
    const double key = items.keys[last];
    const int32_t index = items.indices[last];
    int32_t lesser = 0;
    for (int32_t i = 0; i < last; i++) {
        const bool before =
            (items.keys[i] < key) | ((items.keys[i] == key) & (items.indices[i] < index));
        swap_items(items, i, lesser);
        lesser += before;
    }
    swap_items(items, lesser, last);
    return lesser;
}

KERNEL void sort(ranking items, int32_t wanted, deadline *timer) {
    random_source random = {(uint64_t)items.count};
    while (items.count > SORT_FEW && wanted > 0) {
        if (timer != NULL && !deadline_allows(timer, items.count)) {
            return;
        }
        const int32_t middle = split_items(items, &random);
        const int32_t after = middle + 1;
        sort((ranking){items.keys + after, items.indices + after, items.count - after},
             wanted - after, timer);
        items.count = middle;
    }
    if (wanted > 0 && items.count > 1) {
        sort_few(items);
    }
}

#endif
