#include "solver/network/labels.h"

#include <stdlib.h>

/* What the allocator keeps beside each block. */
enum { BLOCK_OVERHEAD = 16, FIRST_CAPACITY = 8 };

bool labels_create(labels *table, int32_t count) {
    const size_t each =
        sizeof(label) + sizeof(hub_gate) + sizeof(hub_tree) + 2 * (size_t)BLOCK_OVERHEAD;
    *table = (labels){calloc((size_t)count + 1, sizeof(label)),
                      calloc((size_t)count + 1, sizeof(hub_gate)),
                      calloc((size_t)count + 1, sizeof(hub_tree)), count, count * (int64_t)each};
    return table->gates != NULL && table->of_node != NULL && table->of_hub != NULL;
}

bool labels_add(labels *table, int32_t node, label_entry entry) {
    label *own = &table->of_node[node];
    if (own->runs.count == own->capacity) {
        const int32_t more = FIRST_CAPACITY + own->capacity / 4;
        label_entry *grown = realloc(own->entries, (size_t)(own->capacity + more) * sizeof entry);
        if (grown == NULL) {
            return false;
        }
        own->entries = grown;
        own->capacity += more;
        table->bytes += more * (int64_t)sizeof entry;
    }
    own->entries[own->runs.count++] = entry;
    return true;
}

/* In place: each entry is swapped into the run of its key. */
static void sort_label(label *own) {
    key_places next = {{0}};
    for (int32_t i = 0; i < own->runs.count; i++) {
        ++*key_place(&next, entry_key(&own->entries[i]));
    }
    own->runs = key_places_settle(&next);
    key_places first = next;
    for (int32_t i = 0; i < own->runs.count;) {
        const label_entry entry = own->entries[i];
        int32_t *place = key_place(&next, entry_key(&entry));
        if (i >= *key_place(&first, entry_key(&entry)) && i < *place) {
            i++;
        } else {
            own->entries[i] = own->entries[*place];
            own->entries[(*place)++] = entry;
        }
    }
}

void labels_finish(const labels *table, int32_t node, hub_gate gate) {
    label *own = &table->of_node[node];
    sort_label(own);
    const key_runs runs = own->runs;
    const bool is_open = runs.first_positive - runs.first_zero > 1 || has_no_sides(&gate.node);
    const int32_t least[] = {
        runs.first_positive < runs.count ? entry_key(&own->entries[runs.first_positive]) : TAUT_SUM,
        runs.first_zero > 0 ? -entry_key(&own->entries[runs.first_zero - 1]) : TAUT_SUM};
    for (int32_t side = 0; side < 2; side++) {
        const double product = least_product_before(least[side]);
        gate.thresholds[side] = is_open ? -INFINITY : (float)(product * fabs(product));
    }
    table->gates[node] = gate;
}

void labels_free(labels *table) {
    for (int32_t i = 0; table->of_node != NULL && table->of_hub != NULL && i < table->count; i++) {
        free(table->of_node[i].entries);
        free(table->of_hub[i].steps);
    }
    free(table->gates);
    free(table->of_node);
    free(table->of_hub);
    *table = (labels){0};
}
