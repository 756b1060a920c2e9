/* Reads a file in which each instance, or each world, is a group with the usual datasets. */
#ifndef LACAS_STORE_INSTANCES_GROUP_READER_H
#define LACAS_STORE_INSTANCES_GROUP_READER_H

#include "program/store/instances/instance_reader.h"

typedef bool group_visitor(void *context, const char *name, instance_reader *reader, failure *why);

/* Visits the groups that group_walk finds, in natural order: 2 before 10. A reader has only the
 * notes that no earlier one had. */
bool group_reader_visit(const char *path, instance_layout layout, group_visitor *visit,
                        void *context, failure *why);

#endif
