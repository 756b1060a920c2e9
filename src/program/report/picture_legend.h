/* What stands below a picture: its scale, and what each mark and line means. */
#ifndef LACAS_REPORT_PICTURE_LEGEND_H
#define LACAS_REPORT_PICTURE_LEGEND_H

#include "program/drawing/canvas.h"
#include "program/report/picture_layer.h"

#define PATH_WIDTH 3.0
#define TREE_WIDTH 1.0

enum { LONGEST_CAPTION = 95 };

typedef struct legend {
    const canvas *view;
    const lacas_world *world; /* as it is seen */
    const picture_layer *layers;
    int64_t count;
    view_axes axes;
    int32_t dimensions;  /* that the world really has */
    double scale_length; /* in the world's units */
    bool striped;        /* some lines are shared */
    bool hides_locations;
} legend;

double legend_height(const legend *key);

/* From the origin down, CANVAS_SIZE wide. */
void legend_draw(FILE *stream, const legend *key);

/* The mark of the start or the goal. */
void legend_draw_end(FILE *stream, point at, bool is_goal, double size);

#endif
