/* Remarks on how an input was read, where another reading is possible. One line each. */
#ifndef LACAS_SUPPORT_NOTES_H
#define LACAS_SUPPORT_NOTES_H

#include "program/support/failure.h"
#include "solver/base/buffer.h"

/* Fails only when out of memory. */
bool notes_add(buffer *notes, failure *why, const char *format, ...) PRINTF_LIKE(3);

/* To stderr. */
void notes_print(const buffer *notes);

#endif
