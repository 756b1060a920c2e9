/* What a reader must know to read a comparison rightly. The summary and the report share it. */
#ifndef LACAS_REPORT_REMARKS_H
#define LACAS_REPORT_REMARKS_H

#include "program/report/figures.h"

#define SAMPLER_MARK " (sampler)"

/* What follows a method's label, such as " (sampler)" or " (partial, on 6)". Often empty. */
figure marks_of(const method *run);

/* Says on which instances the methods are compared. */
void print_basis(FILE *stream, const comparison *group);

/* Explains the marks and the figures, with each remark between `before` and `after`. */
void print_remarks(FILE *stream, const comparison *group, const char *before, const char *after);

#endif
