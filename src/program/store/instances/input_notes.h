/* Notes on arrays of an instance file that may mean something else than they are taken for. */
#ifndef LACAS_STORE_INSTANCES_INPUT_NOTES_H
#define LACAS_STORE_INSTANCES_INPUT_NOTES_H

#include "program/store/instances/instance_file.h"

/* `order` is the one that was asked for. */
bool input_notes_add(instance_reader *reader, array_order order, failure *why);

#endif
