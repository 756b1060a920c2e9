/* The costs of a results file as a matrix in CSV. */
#ifndef LACAS_REPORT_MATRIX_EXPORT_H
#define LACAS_REPORT_MATRIX_EXPORT_H

#include "program/store/results/result_reader.h"

#include <stdio.h>

enum { MATRIX_PARTS = RESULT_ENDS | RESULT_END_IDS };

/* The reader must load MATRIX_PARTS. Notes say which cells are not what they seem. */
bool matrix_export(FILE *stream, result_reader *reader, const char *path, buffer *notes,
                   failure *why);

#endif
