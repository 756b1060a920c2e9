#include "program/support/packed_stream.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { PIECE_BYTES = 1 << 14 };

typedef struct packer {
    gzFile file;
    bool tabs;
    bool in_quotes;
} packer;

/* Texts are always quoted, so the tabs and commas in them stay theirs. */
static void separate_by_tabs(packer *self, char *text, size_t size) {
    for (size_t i = 0; i < size; i++) {
        self->in_quotes ^= text[i] == '"';
        if (text[i] == ',' && !self->in_quotes) {
            text[i] = '\t';
        }
    }
}

static ssize_t write_packed(void *context, const char *text, size_t size) {
    packer *self = context;
    char piece[PIECE_BYTES];
    for (size_t done = 0; done < size; done += sizeof piece) {
        const size_t count = size - done < sizeof piece ? size - done : sizeof piece;
        memcpy(piece, text + done, count);
        if (self->tabs) {
            separate_by_tabs(self, piece, count);
        }
        if (gzwrite(self->file, piece, (unsigned)count) == 0) {
            return 0;
        }
    }
    return (ssize_t)size;
}

static int close_packed(void *context) {
    packer *self = context;
    const bool closed = gzclose(self->file) == Z_OK;
    free(self);
    return closed ? 0 : EOF;
}

FILE *packed_stream_open(const char *path, text_packing packing) {
    if (!packing.gzip && !packing.tabs) {
        return fopen(path, "we");
    }
    packer *self = malloc(sizeof *self);
    if (self == NULL) {
        return NULL;
    }
    /* Level 1, since digits gain little from the slower ones. T writes plain bytes. */
    errno = ENOMEM;
    *self = (packer){gzopen(path, packing.gzip ? "we1" : "weT"), packing.tabs, false};
    const cookie_io_functions_t methods = {.write = write_packed, .close = close_packed};
    FILE *stream = self->file != NULL ? fopencookie(self, "w", methods) : NULL;
    if (stream == NULL) {
        const int cause = errno;
        (void)close_packed(self);
        errno = cause;
    }
    return stream;
}
