/* The labels of a matrix's sources and targets. Instance i goes from source i / T to target i % T,
 * for T targets. Two root attributes hold the labels, so rows pay nothing for them, and they pass
 * from the instances through journals and shards to the results as the provenance does. */
#ifndef LACAS_STORE_RESULTS_MATRIX_LABELS_H
#define LACAS_STORE_RESULTS_MATRIX_LABELS_H

#include "program/store/results/result_row.h"

typedef enum matrix_side { SOURCES, TARGETS, MATRIX_SIDES } matrix_side;

extern const char *const matrix_attributes[MATRIX_SIDES];

/* Zero-initialise it. The functions give false when out of memory. */
typedef struct label_list {
    buffer texts;  /* each with its terminator */
    buffer starts; /* a size_t for each */
} label_list;

bool label_list_add(label_list *list, const char *label);

void label_list_free(label_list *list);

static inline int64_t label_list_count(const label_list *list) {
    return (int64_t)(list->starts.size / sizeof(size_t));
}

static inline const char *label_list_at(const label_list *list, int64_t index) {
    return (const char *)list->texts.data + ((const size_t *)list->starts.data)[index];
}

/* Zero-initialise it. It is empty for queries that are no matrix. */
typedef struct matrix_labels {
    label_list sides[MATRIX_SIDES];
} matrix_labels;

static inline int64_t matrix_size(const matrix_labels *labels) {
    return label_list_count(&labels->sides[SOURCES]) * label_list_count(&labels->sides[TARGETS]);
}

/* NULL if there is no matrix, or it has no such instance. */
const char *matrix_label_of(const matrix_labels *labels, matrix_side side, int64_t instance);

/* Calls a row of a matrix "SOURCE to TARGET" unless it has a name, and keeps the text in `name`. */
bool matrix_name_row(const matrix_labels *labels, result_row *row, buffer *name);

bool matrix_labels_store(const matrix_labels *labels, attributes *root);

/* Labels that do not fit the run's instances, as after a user has cut the input, are left out. */
bool matrix_labels_load(matrix_labels *labels, const attributes *run);

void matrix_labels_free(matrix_labels *labels);

/* The number of labels in an attribute, or 0 if it is another one. */
int64_t matrix_labels_in(attribute fact);

bool matrix_labels_copy(attributes *to, const attributes *from);

/* Only if both have some. */
bool matrix_labels_differ(const attributes *first, const attributes *second);

#endif
