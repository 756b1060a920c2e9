/* Decides what becomes of the parts of an instance file's datasets that were never written. */
#ifndef LACAS_STORE_INSTANCES_UNWRITTEN_H
#define LACAS_STORE_INSTANCES_UNWRITTEN_H

#include "program/store/instances/instance_file.h"

/* Coordinates that would read as numbers are refused: now if the instances surely need them, and
 * otherwise when one does. Lists may be sparse on purpose, and get a note. */
bool unwritten_settle(instance_reader *reader, failure *why);

#endif
