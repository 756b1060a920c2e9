#include "program/drawing/style.h"

#include "solver/base/numbers.h"

#include <stdlib.h>

/* The first eight stay apart for colour-blind readers too. */
static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00",
                                      "#56b4e9", "#5d3a9b", "#8c510a", "#b2182b", "#7f9a20",
                                      "#00366b", "#f4837d", "#01665e", "#9e9ac8", "#c51b7d",
                                      "#707070", "#c2a83e", "#41c7b9", "#4d0026", "#a6761d"};

static const char *const shapes[] = {
    "M-4-4H4V4H-4Z",
    "M0-5.5L5.2 4H-5.2Z",
    "M0-5.6L5.6 0 0 5.6-5.6 0Z",
    "M0 5.5L5.2-4H-5.2Z",
    "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0",
    "M-1.8-5.5h3.6v3.7h3.7v3.6H1.8v3.7h-3.6V1.8h-3.7v-3.6h3.7Z",
    "M5.5 0L-4 5.2V-5.2Z",
    "M0-2.5L2.6-5.1 5.1-2.6 2.5 0 5.1 2.6 2.6 5.1 0 2.5-2.6 5.1-5.1 2.6-2.5 0-5.1-2.6-2.6-5.1Z",
    "M-5.5 0L4 5.2V-5.2Z",
    "M-4.5-5h9L1 0 4.5 5h-9L-1 0Z"};

static const char *const dashes[] = {"none", "8 3",  "2 3",        "10 3 2 3",
                                     "4 4",  "14 4", "7 2 2 2 2 2"};

style style_of(int64_t index) {
    const size_t own = (size_t)index;
    /* Each new round of the colours meets the markers one further on. */
    const size_t marker = own + own / COUNT_OF(colours);
    return (style){colours[own % COUNT_OF(colours)], shapes[marker % COUNT_OF(shapes)],
                   marker / COUNT_OF(shapes) % 2 == 1};
}

const char *style_dashes(int64_t line) {
    return dashes[(size_t)line % COUNT_OF(dashes)];
}

static uint32_t colour_bytes(style look) {
    return (uint32_t)strtoul(look.colour + 1, NULL, 16);
}

int32_t style_contrast(style first, style second) {
    int32_t sum = 0;
    for (uint32_t shift = 0; shift < 24; shift += 8) {
        sum += abs((int32_t)(colour_bytes(first) >> shift & 0xff) -
                   (int32_t)(colour_bytes(second) >> shift & 0xff));
    }
    return sum;
}

colour_text style_tint(style look) {
    /* Halfway to white, in each byte. */
    const uint32_t pale = (colour_bytes(look) >> 1 & 0x7f7f7fU) | 0x808080U;
    colour_text tint;
    (void)snprintf(tint.text, sizeof tint.text, "#%06x", (unsigned)pale);
    return tint;
}

void style_marker(FILE *stream, style look, point at) {
    (void)fprintf(
        stream,
        "<path class=\"marker\" transform=\"translate(%.1f %.1f) scale(1.15)\" fill=\"%s\" "
        "stroke=\"%s\" stroke-width=\"%g\" stroke-linejoin=\"round\" d=\"%s\"/>",
        at.x, at.y, look.hollow ? "#fff" : look.colour, look.hollow ? look.colour : "#fff",
        look.hollow ? 1.6 : 0.6, look.shape);
}

void style_key(FILE *stream, style look) {
    (void)fputs("<svg class=\"key\" width=\"14\" height=\"14\" aria-hidden=\"true\">", stream);
    style_marker(stream, look, (point){7, 7});
    (void)fputs("</svg>", stream);
}
