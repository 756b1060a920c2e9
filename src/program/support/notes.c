#include "program/support/notes.h"

#include "program/support/spool.h"
#include "program/support/text.h"

#include <stdarg.h>
#include <stdio.h>

bool notes_add(buffer *notes, failure *why, const char *format, ...) {
    failure note;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(note.message, sizeof note.message, format, arguments);
    va_end(arguments);
    failure_set(&note, "lacas: note: %s", note.message);
    spool_rename_in(&note);
    return buffer_print(notes, "%s\n", note.message) || FAIL_MEMORY(why);
}

void notes_print(const buffer *notes) {
    if (notes->size > 0) {
        (void)fwrite(notes->data, 1, notes->size, stderr);
    }
}
