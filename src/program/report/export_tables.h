/* The tables that `export` writes. */
#ifndef LACAS_REPORT_EXPORT_TABLES_H
#define LACAS_REPORT_EXPORT_TABLES_H

#include "program/report/csv_writer.h"
#include "program/store/results/result_row.h"

/* The functions give false when out of memory. */
typedef struct export_table {
    uint32_t parts; /* of the rows, to be read */
    bool (*begin)(csv_writer *csv, const result_file_info *info);
    bool (*add)(csv_writer *csv, const result_row *row);
} export_table;

/* A row for each instance, and one for each waypoint. */
extern const export_table instance_table, waypoint_table;

#endif
