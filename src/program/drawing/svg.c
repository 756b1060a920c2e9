#include "program/drawing/svg.h"

#include "program/support/escape.h"
#include "solver/base/numbers.h"

const char *svg_colour(int64_t index) {
    static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00",
                                          "#56b4e9", "#5d3a9b", "#8c510a", "#b2182b", "#7f9a20",
                                          "#00366b", "#f4837d", "#01665e", "#9e9ac8", "#c51b7d",
                                          "#707070", "#c2a83e", "#41c7b9", "#4d0026", "#a6761d"};
    return colours[(size_t)index % COUNT_OF(colours)];
}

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

void svg_dot(FILE *stream, double x, double y, const char *colour) {
    (void)fprintf(stream, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"%s\"/>\n", x, y, colour);
}
