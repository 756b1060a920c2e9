/* A description of one file, on stdout. */
#ifndef LACAS_REPORT_INFO_H
#define LACAS_REPORT_INFO_H

#include "program/store/instances/instance_reader.h"

bool info_print(const char *path, instance_layout layout, failure *why);

#endif
