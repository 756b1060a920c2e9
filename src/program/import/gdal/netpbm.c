#include "program/import/gdal/netpbm.h"

#include <ctype.h>

int64_t netpbm_read_number(FILE *file) {
    int next = getc_unlocked(file);
    for (bool in_comment = false; next != EOF && (in_comment || isspace(next) || next == '#');
         next = getc_unlocked(file)) {
        in_comment = (in_comment || next == '#') && next != '\n' && next != '\r';
    }
    int64_t number = isdigit(next) ? 0 : -1;
    for (; isdigit(next) && number <= INT32_MAX; next = getc_unlocked(file)) {
        number = 10 * number + (next - '0');
    }
    (void)ungetc(next, file);
    return next == EOF || isspace(next) || next == '#' ? number : -1;
}

netpbm_header netpbm_read_header(FILE *file) {
    const int kind = getc(file) == 'P' ? getc(file) : EOF;
    netpbm_header header = {kind == '2' || kind == '5'   ? 1
                            : kind == '3' || kind == '6' ? 3
                                                         : 0,
                            kind == '2' || kind == '3'};
    if (header.channels > 0) {
        header.width = netpbm_read_number(file);
        header.height = netpbm_read_number(file);
        header.white = netpbm_read_number(file);
    }
    return header;
}
