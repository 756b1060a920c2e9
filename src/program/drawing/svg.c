#include "program/drawing/svg.h"

#include "program/support/escape.h"

void svg_begin(FILE *stream, double width, double height, const char *title) {
    (void)fprintf(stream,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %.0f %.0f\" "
                  "width=\"%.0f\" height=\"%.0f\" role=\"img\" "
                  "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">\n<title>",
                  width, height, width, height);
    escape_markup(stream, title, SIZE_MAX);
    (void)fputs("</title>\n", stream);
}

void svg_text(FILE *stream, double x, double y, const char *anchor, const char *colour,
              const char *text, size_t most) {
    (void)fprintf(stream, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">", x, y,
                  anchor, colour);
    escape_markup(stream, text, most);
    (void)fputs("</text>\n", stream);
}

void svg_remarked_text(FILE *stream, point at, const char *anchor, const char *text, size_t most,
                       const char *remark) {
    (void)fprintf(stream, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"" INK "\">", at.x,
                  at.y, anchor);
    escape_markup(stream, text, most);
    (void)fprintf(stream, "<tspan fill=\"" MUTED "\">%s</tspan></text>\n", remark);
}

void svg_line(FILE *stream, double x1, double y1, double x2, double y2, const char *colour,
              double width) {
    (void)fprintf(stream, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\" stroke-width=\"%g\"/>\n",
                  x1, y1, x2, y2, colour, width);
}

void svg_rectangle(FILE *stream, double x, double y, double width, double height,
                   const char *colour, double opacity) {
    (void)fprintf(
        stream,
        "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\" opacity=\"%g\"/>\n",
        x, y, width, height, colour, opacity);
}
